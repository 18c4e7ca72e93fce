mullion_add_library(mullion_core
    FOLDERS base capability protocol link device site jobs proofofplay
    LINK Qt6::Core Qt6::Concurrent Qt6::Network Qt6::SerialPort Qt6::Sql QCoro6::Core
    PRECOMPILE ${MULLION_CORE_HEADERS})
add_library(Mullion::Core ALIAS mullion_core)

file(GLOB data CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/resources/models/*.json"
    "${PROJECT_SOURCE_DIR}/resources/schemas/*.json")
qt_add_resources(mullion_core core_data PREFIX /mullion BASE "${PROJECT_SOURCE_DIR}/resources" FILES ${data}
    OUTPUT_TARGETS resource_targets)
set_property(GLOBAL PROPERTY MULLION_CORE_RESOURCE_TARGETS ${resource_targets})

add_subdirectory(simulator)
