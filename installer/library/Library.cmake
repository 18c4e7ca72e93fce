include(CMakePackageConfigHelpers)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/Mullion)
set(header_folder ${CMAKE_INSTALL_INCLUDEDIR}/mullion)

get_property(resource_targets GLOBAL PROPERTY MULLION_CORE_RESOURCE_TARGETS)
set_target_properties(mullion_core PROPERTIES EXPORT_NAME Core)
install(TARGETS mullion_core ${resource_targets} EXPORT Mullion
    ARCHIVE COMPONENT Development
    OBJECTS DESTINATION ${CMAKE_INSTALL_LIBDIR}/mullion COMPONENT Development
    INCLUDES DESTINATION ${header_folder})
install(DIRECTORY ../core DESTINATION ${header_folder} COMPONENT Development
    FILES_MATCHING PATTERN *.h REGEX "/core/(demo|reports|simulator)$" EXCLUDE)
install(EXPORT Mullion NAMESPACE Mullion:: FILE MullionTargets.cmake DESTINATION ${package_folder}
    COMPONENT Development)

write_basic_package_version_file(MullionConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES library/MullionConfig.cmake "${CMAKE_CURRENT_BINARY_DIR}/MullionConfigVersion.cmake"
    DESTINATION ${package_folder} COMPONENT Development)
