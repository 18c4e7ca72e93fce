mullion_add_program(mullion FOLDERS . LINK mullion_ui)
set_target_properties(mullion PROPERTIES WIN32_EXECUTABLE ON)
add_dependencies(programs mullion)
