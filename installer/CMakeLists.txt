# What `cmake --install` and CPack put where. The component Runtime is the product; Development is the core library.

set(MULLION_APP_ID org.mullion.Mullion)

if(WIN32)
    include(windows/Windows.cmake)
elseif(APPLE)
    include(macos/MacOS.cmake)
else()
    include(linux/Linux.cmake)
endif()
include(library/Library.cmake)

# The shipped models are built into the programs. These copies are for reading, and to start one's own from.
install(DIRECTORY ../resources/models ../resources/schemas DESTINATION "${data_folder}" COMPONENT Runtime)
install(FILES ../README.md DESTINATION "${manual_folder}" COMPONENT Runtime)
install(DIRECTORY ../docs DESTINATION "${manual_folder}" COMPONENT Runtime)

set(CPACK_PACKAGE_NAME mullion)
set(CPACK_PACKAGE_VENDOR Mullion)
set(CPACK_PACKAGE_CONTACT "Mullion maintainers <mullion@example.org>" CACHE STRING "Whom the packages name")
set(CPACK_PACKAGE_DIRECTORY "${PROJECT_BINARY_DIR}")
set(CPACK_PACKAGE_INSTALL_DIRECTORY Mullion)
set(CPACK_INSTALL_CMAKE_PROJECTS "${PROJECT_BINARY_DIR};${PROJECT_NAME};Runtime;/")
set(CPACK_MONOLITHIC_INSTALL ON)
set(CPACK_VERBATIM_VARIABLES ON)
include(CPack)
