include(Deploy.cmake)
set(data_folder mullion.app/Contents/Resources)
set(manual_folder ${data_folder})

set_target_properties(mullion PROPERTIES
    MACOSX_BUNDLE ON
    MACOSX_BUNDLE_INFO_PLIST "${CMAKE_CURRENT_SOURCE_DIR}/macos/Info.plist.in"
    MACOSX_BUNDLE_GUI_IDENTIFIER ${MULLION_APP_ID}
    MACOSX_BUNDLE_BUNDLE_VERSION ${PROJECT_VERSION})
set_target_properties(mullion mullionctl mullion-sim PROPERTIES INSTALL_RPATH "@executable_path/../Frameworks")

install(TARGETS mullion BUNDLE DESTINATION . COMPONENT Runtime)
install(TARGETS mullionctl mullion-sim RUNTIME DESTINATION mullion.app/Contents/MacOS COMPONENT Runtime)
install(FILES icons/mullion.icns DESTINATION ${data_folder} COMPONENT Runtime)
mullion_deploy_qt(mullion.app mullion.app/Contents/MacOS/mullionctl mullion.app/Contents/MacOS/mullion-sim)

set(CPACK_GENERATOR DragNDrop)
set(CPACK_DMG_VOLUME_NAME Mullion)
set(CPACK_PACKAGE_ICON "${CMAKE_CURRENT_SOURCE_DIR}/icons/mullion.icns")
