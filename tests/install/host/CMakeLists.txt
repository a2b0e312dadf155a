# A game that fetches Undergrowth, and has flags of its own.
cmake_minimum_required(VERSION 3.21)
project(Host C)
add_compile_options(-ffast-math)

include(FetchContent)
FetchContent_Declare(Undergrowth GIT_REPOSITORY ${REPOSITORY} GIT_TAG main)
FetchContent_MakeAvailable(Undergrowth)
add_subdirectory(embed)

add_executable(hash_scripts hash_scripts.c pixel_hash.c)
target_link_libraries(hash_scripts PRIVATE Undergrowth::undergrowth)

foreach(name CMAKE_BUILD_TYPE CMAKE_C_STANDARD CMAKE_C_VISIBILITY_PRESET CMAKE_INSTALL_LIBDIR
        CMAKE_POSITION_INDEPENDENT_CODE CMAKE_RUNTIME_OUTPUT_DIRECTORY CPACK_GENERATOR)
    if(${name})
        message(FATAL_ERROR "${name} has leaked into the host")
    endif()
endforeach()
