mullion_add_library(mullion_ui
    FOLDERS .
    LINK mullion_core mullion_demo mullion_service Qt6Keychain::Qt6Keychain Qt6::Svg Qt6::Widgets
    PRECOMPILE ${MULLION_CORE_HEADERS} <QtWidgets>)

file(GLOB icons CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/resources/icons/*.svg")
qt_add_resources(mullion_ui icons PREFIX /mullion BASE "${PROJECT_SOURCE_DIR}/resources" FILES ${icons})
