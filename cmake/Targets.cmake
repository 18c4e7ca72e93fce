# How every Mullion target is compiled.

find_program(CCACHE_PROGRAM ccache)
if(CCACHE_PROGRAM AND NOT MSVC AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
    # Without these settings ccache passes over every file that uses a precompiled header.
    set(CMAKE_CXX_COMPILER_LAUNCHER ${CMAKE_COMMAND} -E env
        CCACHE_SLOPPINESS=pch_defines,time_macros,include_file_mtime,include_file_ctime
        CCACHE_DEPEND=1 CCACHE_INODECACHE=1 ${CCACHE_PROGRAM})
    add_compile_options("$<$<CXX_COMPILER_ID:Clang>:SHELL:-Xclang -fno-pch-timestamp>")
endif()

find_program(MOLD_PROGRAM mold)
if(MOLD_PROGRAM AND CMAKE_SYSTEM_NAME STREQUAL "Linux")
    add_link_options(-fuse-ld=mold)
endif()

if(MINGW)
    # A unity build has more sections than an ordinary object file holds.
    add_compile_options($<$<COMPILE_LANGUAGE:CXX>:-Wa,-mbig-obj>)
endif()
if(MSVC)
    add_compile_options(/W3 /utf-8 /permissive- /bigobj)
else()
    add_compile_options(-Wall -Wextra -Wno-missing-field-initializers)
    # Clang 19 objects to the insides of GCC 12's std::stable_sort.
    add_compile_options($<$<CXX_COMPILER_ID:Clang>:-Wno-deprecated-declarations>)
    # In a unity build GCC takes each source for a header, and objects to local types in a coroutine's frame.
    add_compile_options($<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
endif()
set(CMAKE_COMPILE_WARNING_AS_ERROR ${MULLION_WERROR})
add_compile_definitions(QT_NO_FOREACH QT_DISABLE_DEPRECATED_BEFORE=0x060400)

set(MULLION_CORE_HEADERS <QtCore> <QTcpServer> <QTcpSocket> <algorithm> <chrono> <functional> <memory> <optional>
    <QCoroTask>)

# Adds the C++ files of some folders to a target. In a unity build each folder is one translation unit.
function(mullion_add_folders target)
    set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
    foreach(folder IN LISTS ARGN)
        file(GLOB_RECURSE files CONFIGURE_DEPENDS "${folder}/*.cpp" "${folder}/*.h")
        target_sources(${target} PRIVATE ${files})
        foreach(file IN LISTS files)
            cmake_path(GET file PARENT_PATH parent)
            cmake_path(RELATIVE_PATH parent BASE_DIRECTORY "${PROJECT_SOURCE_DIR}")
            string(MAKE_C_IDENTIFIER "${parent}" group)
            set_source_files_properties("${file}" PROPERTIES UNITY_GROUP ${group})
        endforeach()
    endforeach()
endfunction()

function(mullion_add_library target)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "FOLDERS;LINK;PRECOMPILE")
    add_library(${target} STATIC)
    mullion_add_folders(${target} ${arg_FOLDERS})
    target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
    target_link_libraries(${target} PUBLIC ${arg_LINK})
    target_precompile_headers(${target} PRIVATE ${arg_PRECOMPILE})
endfunction()

function(mullion_add_program target)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "FOLDERS;LINK")
    add_executable(${target})
    mullion_add_folders(${target} ${arg_FOLDERS})
    target_link_libraries(${target} PRIVATE ${arg_LINK})
    target_compile_definitions(${target} PRIVATE MULLION_VERSION="${PROJECT_VERSION}")
    set_target_properties(${target} PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
endfunction()

function(mullion_list_targets folder result)
    get_property(targets DIRECTORY "${folder}" PROPERTY BUILDSYSTEM_TARGETS)
    get_property(children DIRECTORY "${folder}" PROPERTY SUBDIRECTORIES)
    foreach(child IN LISTS children)
        mullion_list_targets("${child}" more)
        list(APPEND targets ${more})
    endforeach()
    set(${result} ${targets} PARENT_SCOPE)
endfunction()

# `mullion_generated` runs moc and nothing else: clang-tidy needs its output, but no object file.
function(mullion_add_generated_target)
    add_custom_target(mullion_generated)
    mullion_list_targets("${PROJECT_SOURCE_DIR}" targets)
    foreach(target IN LISTS targets)
        get_target_property(automoc ${target} AUTOMOC)
        get_target_property(type ${target} TYPE)
        if(automoc AND type MATCHES "EXECUTABLE|STATIC_LIBRARY")
            set_target_properties(${target} PROPERTIES AUTOGEN_ORIGIN_DEPENDS OFF)
            add_dependencies(mullion_generated ${target}_autogen)
        endif()
    endforeach()
endfunction()
