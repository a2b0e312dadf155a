cmake_minimum_required(VERSION 3.21)
project(Undergrowth VERSION 0.1.0 LANGUAGES C
        DESCRIPTION "Trees, caves and dungeons for games, grown from Lua scripts")

option(UG_BUILD_TOOLS "Build the renderer and the undergrowth program" ${PROJECT_IS_TOP_LEVEL})
option(UG_BUILD_TESTS "Build the tests and the benchmark" ${PROJECT_IS_TOP_LEVEL})
option(UG_WARNINGS_AS_ERRORS "Stop at the first compiler warning" OFF)
set(UG_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

include(cmake/Compiler.cmake)
include(cmake/Dependencies.cmake)
include(cmake/Layers.cmake)

add_subdirectory(runtime)
add_subdirectory(plugin)
ug_add_library()
include(cmake/Libraries.cmake)

if(UG_BUILD_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()

if(UG_BUILD_TOOLS)
    add_subdirectory(samples/spawn)
endif()
