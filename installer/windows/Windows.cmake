set(data_folder .)
set(manual_folder .)

set(icon "${CMAKE_CURRENT_SOURCE_DIR}/icons/mullion.ico")
set(manifest "${CMAKE_CURRENT_SOURCE_DIR}/windows/mullion.manifest")
foreach(program mullion mullionctl mullion-sim)
    configure_file(windows/version.rc.in ${program}.rc @ONLY)
    target_sources(${program} PRIVATE "${CMAKE_CURRENT_BINARY_DIR}/${program}.rc")
    target_link_options(${program} PRIVATE $<$<CXX_COMPILER_ID:MSVC>:/MANIFEST:NO>)
endforeach()
install(TARGETS mullion mullionctl mullion-sim RUNTIME COMPONENT Runtime)

if(MINGW)
    # Qt's deploy tool does not run on Linux, and leaves out every library but Qt's own.
    set(MULLION_WINDOWS_PREFIX "${QT6_INSTALL_PREFIX}" CACHE PATH "Holds the libraries to ship, and their licences")
    set(plugins "${QT6_INSTALL_PREFIX}/${QT6_INSTALL_PLUGINS}")
    configure_file(windows/gather.cmake.in gather.cmake @ONLY)
    install(SCRIPT "${CMAKE_CURRENT_BINARY_DIR}/gather.cmake" COMPONENT Runtime)
else()
    include(Deploy.cmake)
    # The window uses every Qt module that the other two do.
    mullion_deploy_qt(${CMAKE_INSTALL_BINDIR}/mullion.exe)
    set(CMAKE_INSTALL_SYSTEM_RUNTIME_COMPONENT Runtime)
    include(InstallRequiredSystemLibraries)
endif()

# CPack's own installer needs an administrator, so ours is made from the ZIP's files.
set(CPACK_GENERATOR ZIP)
set(CPACK_SYSTEM_NAME win64)
set(CPACK_STRIP_FILES ON)
set(CPACK_POST_BUILD_SCRIPTS "${CMAKE_CURRENT_SOURCE_DIR}/windows/makeinstaller.cmake")
