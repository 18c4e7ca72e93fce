# Apart from main(), so that the tests open the same window.
add_library(mullion_features STATIC features.cpp)
target_link_libraries(mullion_features PUBLIC mullion_ui)

mullion_add_program(mullion LINK mullion_features)
target_sources(mullion PRIVATE main.cpp windowless.cpp)
set_target_properties(mullion PROPERTIES WIN32_EXECUTABLE ON)
add_dependencies(programs mullion)
