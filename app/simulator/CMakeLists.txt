mullion_add_program(mullion-sim FOLDERS ${CMAKE_CURRENT_SOURCE_DIR} LINK mullion_simulator)
add_dependencies(programs mullion-sim)
