set(data_folder ${CMAKE_INSTALL_DATADIR}/mullion)
set(manual_folder ${CMAKE_INSTALL_DATADIR}/doc/mullion)
set(share ${CMAKE_INSTALL_DATADIR})

install(TARGETS mullion mullionctl mullion-sim RUNTIME COMPONENT Runtime)
install(FILES linux/${MULLION_APP_ID}.desktop DESTINATION ${share}/applications COMPONENT Runtime)
install(FILES linux/${MULLION_APP_ID}.xml DESTINATION ${share}/mime/packages COMPONENT Runtime)
install(FILES linux/${MULLION_APP_ID}.metainfo.xml DESTINATION ${share}/metainfo COMPONENT Runtime)
install(FILES ../resources/icons/mullion.svg DESTINATION ${share}/icons/hicolor/scalable/apps
    RENAME ${MULLION_APP_ID}.svg COMPONENT Runtime)
install(FILES icons/mullion.png DESTINATION ${share}/icons/hicolor/256x256/apps
    RENAME ${MULLION_APP_ID}.png COMPONENT Runtime)
install(FILES linux/mullion@.service DESTINATION lib/systemd/system COMPONENT Runtime)
install(FILES linux/mullion.sysusers DESTINATION lib/sysusers.d RENAME mullion.conf COMPONENT Runtime)
install(FILES linux/copyright DESTINATION ${manual_folder} COMPONENT Runtime)

# Man pages are made from --help, and completion asks it, so neither can fall behind the programs.
set(documents "${CMAKE_CURRENT_BINARY_DIR}/changelog.gz")
add_custom_command(OUTPUT "${documents}"
    COMMAND sh -c [[gzip -9n <"$0" >"$1"]] "${CMAKE_CURRENT_SOURCE_DIR}/linux/changelog" "${documents}"
    DEPENDS linux/changelog VERBATIM)
install(FILES "${documents}" DESTINATION ${manual_folder} COMPONENT Runtime)
foreach(program mullion mullionctl mullion-sim)
    set(page "${CMAKE_CURRENT_BINARY_DIR}/${program}.1.gz")
    add_custom_command(OUTPUT "${page}"
        COMMAND bash "${CMAKE_CURRENT_SOURCE_DIR}/linux/manpage.sh" $<TARGET_FILE:${program}> ${PROJECT_VERSION} "${page}"
        DEPENDS ${program} linux/manpage.sh VERBATIM)
    list(APPEND documents "${page}")
    install(FILES "${page}" DESTINATION ${CMAKE_INSTALL_MANDIR}/man1 COMPONENT Runtime)
    install(FILES linux/completion.bash DESTINATION ${share}/bash-completion/completions RENAME ${program}
        COMPONENT Runtime)
endforeach()
install(FILES linux/completion.zsh DESTINATION ${share}/zsh/vendor-completions RENAME _mullion COMPONENT Runtime)
add_custom_target(documents ALL DEPENDS ${documents})
add_dependencies(programs documents)

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
    OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_COMPRESSION_TYPE xz)
set(CPACK_DEBIAN_PACKAGE_SECTION video)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# Loaded at run time, where dpkg-shlibdeps cannot see them.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libqt6sql6-sqlite, libqt6svg6, qt6-qpa-plugins, fonts-dejavu-core, tzdata")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "ca-certificates, qt6-wayland, xdg-utils")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "argyll, mosquitto")
set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA "${CMAKE_CURRENT_SOURCE_DIR}/linux/postinst")
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "Mullion controls NEC, Samsung, LG, Philips and Prestigio displays, and NEC and
PJLink projectors, over RS-232 and LAN. It commissions video walls, gives
operators power, input and preset buttons, and exports proof-of-play logs. A
command line, a service and a display simulator come with it.")
