cmake_minimum_required(VERSION 3.25)
project(power LANGUAGES CXX)

if(NOT TARGET Mullion::Core)
    find_package(Mullion 1.0 REQUIRED)
endif()

add_executable(power main.cpp)
target_link_libraries(power PRIVATE Mullion::Core)
