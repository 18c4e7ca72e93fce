include(Deploy.cmake)
set(data_folder .)
set(manual_folder .)

enable_language(RC)
set(icon "${CMAKE_CURRENT_SOURCE_DIR}/icons/mullion.ico")
foreach(program mullion mullionctl mullion-sim)
    configure_file(windows/version.rc.in ${program}.rc @ONLY)
    target_sources(${program} PRIVATE "${CMAKE_CURRENT_BINARY_DIR}/${program}.rc")
    if(MSVC)
        target_sources(${program} PRIVATE windows/mullion.manifest)
    endif()
endforeach()

install(TARGETS mullion mullionctl mullion-sim RUNTIME COMPONENT Runtime)
# The window uses every Qt module that the other two do.
mullion_deploy_qt(${CMAKE_INSTALL_BINDIR}/mullion.exe)
set(CMAKE_INSTALL_SYSTEM_RUNTIME_COMPONENT Runtime)
include(InstallRequiredSystemLibraries)

set(CPACK_GENERATOR NSIS ZIP)
set(CPACK_PACKAGE_EXECUTABLES mullion Mullion)
set(CPACK_NSIS_DISPLAY_NAME Mullion)
set(CPACK_NSIS_PACKAGE_NAME Mullion)
set(CPACK_NSIS_MUI_ICON "${icon}")
set(CPACK_NSIS_MUI_UNIICON "${icon}")
set(CPACK_NSIS_INSTALLED_ICON_NAME [[bin\mullion.exe]])
set(CPACK_NSIS_IGNORE_LICENSE_PAGE ON)
set(CPACK_NSIS_MANIFEST_DPI_AWARE ON)
set(CPACK_NSIS_ENABLE_UNINSTALL_BEFORE_INSTALL ON)
set(CPACK_NSIS_MODIFY_PATH ON)
set(CPACK_NSIS_EXTRA_INSTALL_COMMANDS [[
  WriteRegStr SHCTX "Software\Classes\.mullion" "" "Mullion.Site"
  WriteRegStr SHCTX "Software\Classes\Mullion.Site" "" "Mullion site"
  WriteRegStr SHCTX "Software\Classes\Mullion.Site\DefaultIcon" "" "$INSTDIR\bin\mullion.exe,0"
  WriteRegStr SHCTX "Software\Classes\Mullion.Site\shell\open\command" "" '"$INSTDIR\bin\mullion.exe" "%1"'
]])
set(CPACK_NSIS_EXTRA_UNINSTALL_COMMANDS [[
  DeleteRegKey SHCTX "Software\Classes\.mullion"
  DeleteRegKey SHCTX "Software\Classes\Mullion.Site"
]])
