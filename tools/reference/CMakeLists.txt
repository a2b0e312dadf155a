add_executable(reference reference.c)
target_link_libraries(reference PRIVATE ug_internals)
