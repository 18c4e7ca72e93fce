find_package(Qt6 REQUIRED COMPONENTS Test)

# Tests wait on sockets, not on the processor, so optimising them would only slow the build.
if(NOT MSVC AND NOT MULLION_LIBFUZZER)
    add_compile_options(-O0)
endif()

# Makes one program of the tst_*.cpp files in a folder, and one CTest entry of each file.
function(mullion_add_tests folder)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "LINK;DEPENDS")
    file(GLOB files CONFIGURE_DEPENDS "${folder}/tst_*.cpp")
    if(NOT files)
        return()
    endif()
    set(target test_${folder})
    add_executable(${target})
    mullion_add_folders(${target} ${folder})
    target_link_libraries(${target} PRIVATE ${arg_LINK} mullion_test_main)
    target_precompile_headers(${target} REUSE_FROM mullion_test_main)
    if(WIN32)
        # For its manifest, which sets the code page.
        target_sources(${target} PRIVATE "${PROJECT_BINARY_DIR}/installer/mullionctl.rc")
        target_link_options(${target} PRIVATE $<$<CXX_COMPILER_ID:MSVC>:/MANIFEST:NO>)
    endif()
    if(arg_DEPENDS)
        add_dependencies(${target} ${arg_DEPENDS})
    endif()
    foreach(file IN LISTS files)
        cmake_path(GET file STEM stem)
        string(REGEX REPLACE "^tst_" "" name ${stem})
        add_test(NAME ${folder}/${name} COMMAND ${target} ${name})
        set_tests_properties(${folder}/${name} PROPERTIES TIMEOUT 600)
    endforeach()
endfunction()

# Every Qt module is linked here so that all tests compile with the flags of one precompiled header.
mullion_add_library(mullion_test_main
    FOLDERS main
    LINK Qt6::Test Qt6::Concurrent Qt6::Network Qt6::SerialPort Qt6::Sql Qt6::Svg Qt6::Widgets QCoro6::Core
    PRECOMPILE ${MULLION_CORE_HEADERS} <QtWidgets> <QtTest>)
target_compile_definitions(mullion_test_main PUBLIC
    MULLION_SOURCE_DIR="${PROJECT_SOURCE_DIR}" MULLION_BIN_DIR="${PROJECT_BINARY_DIR}/bin")

mullion_add_tests(simulator LINK mullion_simulator DEPENDS mullion-sim)
foreach(folder base capability protocol)
    mullion_add_tests(${folder} LINK mullion_core)
endforeach()

function(mullion_add_test_library target folder)
    add_library(${target} STATIC)
    mullion_add_folders(${target} ${folder})
    target_link_libraries(${target} PUBLIC ${ARGN} mullion_test_main)
    target_precompile_headers(${target} REUSE_FROM mullion_test_main)
endfunction()

mullion_add_test_library(mullion_test_support support mullion_workbooks mullion_simulator)
foreach(folder link device site jobs discovery diagnosis wall schedules health proofofplay workbooks)
    mullion_add_tests(${folder} LINK mullion_test_support DEPENDS mullionctl)
endforeach()
mullion_add_tests(fuzz LINK mullion_test_support)
mullion_add_tests(reports LINK mullion_test_support mullion_reports)
mullion_add_tests(service LINK mullion_test_support mullion_service DEPENDS mullionctl)
mullion_add_tests(cli LINK mullion_test_support DEPENDS mullionctl)

mullion_add_test_library(mullion_test_console uisupport mullion_features mullion_test_support)
mullion_add_tests(ui LINK mullion_test_console DEPENDS mullion mullionctl)

# Never built from here: it gives clang-tidy a compile command for the old program.
add_library(mullion_old_program OBJECT EXCLUDE_FROM_ALL library/main.cpp)
target_link_libraries(mullion_old_program PRIVATE mullion_core)
target_include_directories(mullion_old_program PRIVATE "${PROJECT_BINARY_DIR}/installer/forwarding")
set_target_properties(mullion_old_program PROPERTIES AUTOMOC OFF)
if(NOT CMAKE_CROSSCOMPILING)
    add_test(NAME library/installed COMMAND ${CMAKE_COMMAND} -DBUILD=${PROJECT_BINARY_DIR} -DCONFIG=$<CONFIG>
        -DWORK=${CMAKE_CURRENT_BINARY_DIR}/library -DGENERATOR=${CMAKE_GENERATOR} -DCOMPILER=${CMAKE_CXX_COMPILER}
        -DFLAGS=${CMAKE_CXX_FLAGS} -DQt6_DIR=${Qt6_DIR} -DQCoro6_DIR=${QCoro6_DIR}
        -P ${CMAKE_CURRENT_SOURCE_DIR}/library/run.cmake)
endif()

# Built with the tests so that they cannot rot, but run only by `./dev bench` and `./dev pictures`.
foreach(tool bench pictures)
    add_executable(${tool})
    mullion_add_folders(${tool} ${tool})
    target_link_libraries(${tool} PRIVATE mullion_test_console)
    target_precompile_headers(${tool} REUSE_FROM mullion_test_main)
endforeach()
add_dependencies(bench programs)
# A linker keeps the first copy of each inline function. Ours are unoptimised, and would slow what is measured.
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
    set(measured $<TARGET_FILE:mullion_ui> $<TARGET_FILE:mullion_core> $<TARGET_FILE:mullion_service>
        $<TARGET_FILE:mullion_reports>)
    target_link_options(bench PRIVATE LINKER:--whole-archive ${measured} LINKER:--no-whole-archive)
endif()

add_library(mullion_fuzz_entry OBJECT libfuzzer/entry.cpp)
target_link_libraries(mullion_fuzz_entry PUBLIC mullion_test_support)
if(MULLION_LIBFUZZER)
    add_executable(fuzzer fuzz/line.cpp fuzz/replies.cpp fuzz/targets.cpp)
    target_link_libraries(fuzzer PRIVATE mullion_fuzz_entry)
    # The tests' helpers come with a main() of their own. libFuzzer's is linked first.
    target_link_options(fuzzer PRIVATE -fsanitize=fuzzer LINKER:--allow-multiple-definition)
    target_precompile_headers(fuzzer REUSE_FROM mullion_test_main)
endif()
