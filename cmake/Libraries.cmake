# C libraries, found by their header and library: their CMake and pkg-config files differ from system to system.
function(mullion_find_library target header)
    find_path(${target}_INCLUDE_DIR ${header} REQUIRED)
    find_library(${target}_LIBRARY NAMES ${ARGN} REQUIRED)
    add_library(${target} UNKNOWN IMPORTED)
    set_target_properties(${target} PROPERTIES
        IMPORTED_LOCATION "${${target}_LIBRARY}" INTERFACE_INCLUDE_DIRECTORIES "${${target}_INCLUDE_DIR}")
endfunction()

mullion_find_library(XlsxWriter xlsxwriter.h xlsxwriter)
mullion_find_library(LibZip zip.h zip)
mullion_find_library(LibCurl curl/curl.h curl)
mullion_find_library(LibMosquitto mosquitto.h mosquitto)
