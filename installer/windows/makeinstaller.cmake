# Run by CPack after it has made the ZIP. Makes the installer from the same files.
find_program(makensis makensis REQUIRED)
set(stage "${CPACK_TEMPORARY_DIRECTORY}")
if(NOT EXISTS "${stage}/bin")
    string(APPEND stage "/${CPACK_PACKAGE_FILE_NAME}")
endif()

# The uninstaller removes only what it names, as users may keep sites in our folder.
file(GLOB_RECURSE entries LIST_DIRECTORIES true RELATIVE "${stage}" "${stage}/*")
list(SORT entries ORDER DESCENDING)
set(removals "")
foreach(entry IN LISTS entries)
    string(REPLACE "$" "$$" native "${entry}")
    string(REPLACE "/" "\\" native "${native}")
    if(IS_DIRECTORY "${stage}/${entry}")
        string(APPEND removals "RMDir \"$INSTDIR\\${native}\"\n")
    else()
        string(APPEND removals "Delete \"$INSTDIR\\${native}\"\n")
    endif()
endforeach()
set(removals_file "${CPACK_TOPLEVEL_DIRECTORY}/removals.nsh")
file(WRITE "${removals_file}" "${removals}")

set(installer "${CPACK_PACKAGE_DIRECTORY}/${CPACK_PACKAGE_FILE_NAME}.exe")
cmake_path(NATIVE_PATH stage stage)
execute_process(COMMAND_ERROR_IS_FATAL ANY COMMAND "${makensis}" -V2 -WX -INPUTCHARSET UTF8 "-DSTAGE=${stage}"
    "-DREMOVALS=${removals_file}" "-DVERSION=${CPACK_PACKAGE_VERSION}" "-DOUTPUT=${installer}"
    "${CMAKE_CURRENT_LIST_DIR}/mullion.nsi")
message(STATUS "Made ${installer}")
