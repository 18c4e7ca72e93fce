mullion_add_program(mullionctl FOLDERS . LINK mullion_core mullion_service)
target_precompile_headers(mullionctl PRIVATE ${MULLION_CORE_HEADERS})
add_dependencies(programs mullionctl)
