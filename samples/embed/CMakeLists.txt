cmake_minimum_required(VERSION 3.21)
project(Embed C)

if(NOT TARGET Undergrowth::undergrowth)
    find_package(Undergrowth REQUIRED)
endif()
add_executable(embed main.c)
target_link_libraries(embed PRIVATE Undergrowth::undergrowth)
target_compile_definitions(embed PRIVATE SCRIPTS="${Undergrowth_SCRIPTS}")
