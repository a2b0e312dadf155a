# Builds the libraries, Lua and hash_scripts for another system; see compare.sh.
cmake_minimum_required(VERSION 3.21)
project(Cross C)

file(GLOB lua_sources ${LUA_INCLUDE_DIR}/*.c)
list(FILTER lua_sources EXCLUDE REGEX "/luac?\\.c$")
add_library(lua STATIC ${lua_sources})
set_target_properties(lua PROPERTIES POSITION_INDEPENDENT_CODE ON)
set(LUA_LIBRARY lua CACHE STRING "")
set(LUA_MATH_LIBRARY m CACHE STRING "")

add_subdirectory(../.. undergrowth)

add_executable(hash_scripts hash_scripts.c pixel_hash.c)
if(WIN32)
    target_link_libraries(hash_scripts PRIVATE Undergrowth::shared)
    set_target_properties(hash_scripts PROPERTIES RUNTIME_OUTPUT_DIRECTORY undergrowth/bin)
else()
    target_link_libraries(hash_scripts PRIVATE Undergrowth::static -static)
endif()
