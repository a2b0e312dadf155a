add_executable(flight autopilot.c flight.c hud.c items.c main.c overlay.c play.c scores.c)
target_compile_definitions(flight PRIVATE SCRIPTS="${PROJECT_SOURCE_DIR}/scripts")
target_link_libraries(flight PRIVATE ug_window)

if(UG_BUILD_TESTS)
    add_test(NAME sample_flight COMMAND flight --autopilot --scores ${CMAKE_CURRENT_BINARY_DIR}/scores.txt)
endif()
