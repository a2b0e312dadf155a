add_executable(undergrowth_cli
    check.c derive.c describe.c generate.c json.c main.c options.c render.c running.c summary.c)
target_link_libraries(undergrowth_cli PRIVATE undergrowth ug_render)
set_target_properties(undergrowth_cli PROPERTIES OUTPUT_NAME undergrowth)
