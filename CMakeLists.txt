cmake_minimum_required(VERSION 3.25)
project(Mullion VERSION 1.0.0 DESCRIPTION "Console for commercial displays and projectors" LANGUAGES CXX)

if(WIN32)
    enable_language(RC)
endif()

option(MULLION_WERROR "Treat compiler warnings as errors" ON)
option(MULLION_LIBFUZZER "Build the libFuzzer program (the fuzz preset)" OFF)
option(BUILD_TESTING "Build the tests" ON)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_AUTOMOC ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

find_package(Qt6 6.4 REQUIRED COMPONENTS Core Concurrent Gui Network SerialPort Sql Svg Widgets)
find_package(QCoro6 REQUIRED COMPONENTS Coro Core)
find_package(Qt6Keychain REQUIRED)

include(GNUInstallDirs)
include(cmake/Libraries.cmake)
include(cmake/Targets.cmake)

add_subdirectory(core)
add_subdirectory(ui)
add_subdirectory(app)
add_subdirectory(installer)

if(BUILD_TESTING)
    enable_testing()
    add_subdirectory(tests)
    add_subdirectory(examples/power)
endif()

mullion_add_generated_target()
