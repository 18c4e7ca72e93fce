mullion_add_library(mullion_core
    FOLDERS base capability protocol link device site jobs
        discovery schedules diagnosis wall presets health lens proofofplay
    LINK Qt6::Core Qt6::Concurrent Qt6::Network Qt6::SerialPort Qt6::Sql QCoro6::Core
    PRECOMPILE ${MULLION_CORE_HEADERS})
if(WIN32)
    target_link_libraries(mullion_core PUBLIC iphlpapi)
endif()
add_library(Mullion::Core ALIAS mullion_core)
target_compile_features(mullion_core PUBLIC cxx_std_20)

file(GLOB data CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/resources/models/*.json"
    "${PROJECT_SOURCE_DIR}/resources/schemas/*.json")
qt_add_resources(mullion_core core_data PREFIX /mullion BASE "${PROJECT_SOURCE_DIR}/resources" FILES ${data}
    OUTPUT_TARGETS resource_targets)
set_property(GLOBAL PROPERTY MULLION_CORE_RESOURCE_TARGETS ${resource_targets})

# These need libraries that a program which links the core must not: for workbooks, PDF, mail and MQTT.
mullion_add_library(mullion_workbooks FOLDERS workbooks LINK mullion_core XlsxWriter LibZip PRECOMPILE <QtCore>)
mullion_add_library(mullion_reports FOLDERS reports LINK mullion_workbooks Qt6::Gui PRECOMPILE <QtCore> <QPainter> <QCoroTask>)

mullion_add_library(mullion_service FOLDERS service LINK mullion_reports LibCurl LibMosquitto
    PRECOMPILE ${MULLION_CORE_HEADERS})

add_subdirectory(simulator)

mullion_add_library(mullion_demo FOLDERS demo LINK mullion_core mullion_simulator PRECOMPILE <QtCore>)
qt_add_resources(mullion_demo demo_data PREFIX /mullion BASE "${PROJECT_SOURCE_DIR}/resources"
    FILES "${PROJECT_SOURCE_DIR}/resources/demo/demo.mullion")
