add_executable(spawn game.c main.c physics.c play.c scripted.c)
target_compile_definitions(spawn PRIVATE SCRIPTS="${PROJECT_SOURCE_DIR}/scripts")
target_link_libraries(spawn PRIVATE ug_window)

if(UG_BUILD_TESTS)
    add_test(NAME sample_spawn COMMAND spawn --scripted)
    add_test(NAME sample_spawn_window
        COMMAND xvfb-run --auto-servernum "--server-args=-noreset -screen 0 1280x720x24"
        ${PROJECT_SOURCE_DIR}/tests/integration/spawn_window.sh $<TARGET_FILE:spawn>)
    set_tests_properties(sample_spawn_window PROPERTIES LABELS slow RUN_SERIAL ON TIMEOUT 180)
endif()
