# What the libraries need. Hosts and tests find their own.
find_package(Threads REQUIRED)
if(UNIX)
    set(UG_MATH_LIBRARY m)
endif()

find_package(Lua 5.4 REQUIRED)
add_library(ug_lua INTERFACE)
target_include_directories(ug_lua SYSTEM INTERFACE ${LUA_INCLUDE_DIR})
target_link_libraries(ug_lua INTERFACE ${LUA_LIBRARIES})
