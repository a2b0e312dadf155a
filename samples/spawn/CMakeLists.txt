add_executable(spawn game.c main.c physics.c play.c scripted.c)
target_compile_definitions(spawn PRIVATE SCRIPTS="${PROJECT_SOURCE_DIR}/scripts")
target_link_libraries(spawn PRIVATE ug_window)

if(UG_BUILD_TESTS)
    add_test(NAME sample_spawn COMMAND spawn --scripted)
endif()
