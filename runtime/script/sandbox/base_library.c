/* Lua's base library, without the functions that could reach the machine or vary between runs. */
#include "asset/access.h"
#include "asset/file.h"
#include "core/text.h"
#include "script/script.h"

#include <lualib.h>
#include <string.h>

#define KIB_BEFORE_COLLECTING 128

/* Implements `require`: it runs name.lua from the calling script's folder, once. Upvalue 1 is a
 * table from each path to what that module returned. */
static int require_module(lua_State *lua)
{
    ug_script *script = ug_script_of(lua);
    const char *name = luaL_checkstring(lua, 1);
    if (!ug_ends_with(name, ".lua")) {
        name = lua_pushfstring(lua, "%s.lua",
                               strchr(name, '/') ? name : luaL_gsub(lua, name, ".", "/"));
    }
    ug_location caller = ug_script_here(lua);
    const char *path = ug_find_file(script->build, caller.file, name);
    ug_script_check(lua, path != NULL);
    if (lua_getfield(lua, lua_upvalueindex(1), path) != LUA_TNIL) {
        if (lua_rawequal(lua, -1, lua_upvalueindex(1))) {
            return luaL_error(
                lua, "'%s' requires itself, directly or through others; break the circle", name);
        }
        return 1;
    }
    /* While a module runs, its entry is the table itself, which reveals a circular require. */
    lua_pushvalue(lua, lua_upvalueindex(1));
    lua_setfield(lua, lua_upvalueindex(1), path);
    ug_script_check(lua, ug_script_load(lua, path, NULL, caller));
    lua_call(lua, 0, 1);
    if (lua_isnil(lua, -1)) {
        lua_pushboolean(lua, true);
    }
    lua_pushvalue(lua, -1);
    lua_setfield(lua, lua_upvalueindex(1), path);
    return 1;
}

const char *ug_push_as_text(lua_State *lua, int value)
{
    if (lua_type(lua, value) >= LUA_TTABLE) {
        if (luaL_getmetafield(lua, value, "__tostring") == LUA_TNIL) {
            return lua_pushstring(lua, luaL_typename(lua, value));
        }
        lua_pop(lua, 1);
    }
    return luaL_tolstring(lua, value, NULL);
}

static int to_string(lua_State *lua)
{
    luaL_checkany(lua, 1);
    ug_push_as_text(lua, 1);
    return 1;
}

/* A library never prints, so the text goes to the host among the warnings. */
static int print_as_warning(lua_State *lua)
{
    enum { MAX_LINES = 1000 };
    ug_build *build = ug_script_of(lua)->build;
    int count = lua_gettop(lua);
    ug_text line = {0};
    for (int i = 1; i <= count; i++) {
        ug_script_check(
            lua, ug_text_print(build, &line, i > 1 ? "\t%s" : "%s", ug_push_as_text(lua, i)));
        lua_settop(lua, count);
    }
    if (build->warning_count < MAX_LINES) {
        ug_script_check(lua,
                        ug_warn_in(build, ug_script_here(lua), "%s", line.items ? line.items : ""));
    }
    ug_scratch_free(build, line.items);
    return 0;
}

/* Implements `setmetatable`, with Lua's own as the upvalue. It refuses finalisers, which run where
 * no limit is checked, and weak tables, which show when the collector ran. */
static int set_metatable(lua_State *lua)
{
    const char *const refused[] = {"__gc", "__mode"};
    lua_settop(lua, 2);
    for (size_t i = 0; lua_istable(lua, 2) && i < UG_COUNT(refused); i++) {
        lua_pushstring(lua, refused[i]);
        if (lua_rawget(lua, 2) != LUA_TNIL) {
            return luaL_error(lua, "scripts cannot use %s; leave it out", refused[i]);
        }
        lua_pop(lua, 1);
    }
    if (lua_istable(lua, 2)) {
        ug_sandbox_adapt_power(lua, 2);
    }
    lua_pushvalue(lua, lua_upvalueindex(1));
    lua_insert(lua, 1);
    lua_call(lua, 2, 1);
    return 1;
}

/* Implements `xpcall`, but calls the handler after unwinding. Lua's own would run the handler
 * inside a failing hook, where no limit is checked. */
static int call_with_handler(lua_State *lua)
{
    luaL_checktype(lua, 2, LUA_TFUNCTION);
    lua_pushvalue(lua, 1);
    lua_copy(lua, 2, 1);
    lua_replace(lua, 2);
    bool succeeded = lua_pcall(lua, lua_gettop(lua) - 2, LUA_MULTRET, 0) == LUA_OK;
    if (!succeeded) {
        lua_pushvalue(lua, 1);
        lua_insert(lua, 2);
        lua_call(lua, 1, 1);
    }
    lua_pushboolean(lua, succeeded);
    lua_replace(lua, 1);
    return lua_gettop(lua);
}

void ug_sandbox_open_base(lua_State *lua)
{
    /* Collecting is not worth it before there is garbage; a negative step puts it off. */
    lua_gc(lua, LUA_GCSTEP, -KIB_BEFORE_COLLECTING);
    /* A table that has room from the start is not rehashed as it fills. */
    lua_createtable(lua, 0, 32);
    lua_rawseti(lua, LUA_REGISTRYINDEX, LUA_RIDX_GLOBALS);
    luaopen_base(lua);
    lua_pop(lua, 1);
    static const char *const removed[] = {"dofile", "loadfile", "load", "collectgarbage", "warn"};
    for (size_t i = 0; i < UG_COUNT(removed); i++) {
        lua_pushnil(lua);
        lua_setglobal(lua, removed[i]);
    }
    ug_sandbox_open_string(lua);
    lua_setglobal(lua, LUA_STRLIBNAME);

    lua_register(lua, "print", print_as_warning);
    lua_register(lua, "tostring", to_string);
    lua_register(lua, "xpcall", call_with_handler);
    lua_getglobal(lua, "setmetatable");
    lua_pushcclosure(lua, set_metatable, 1);
    lua_setglobal(lua, "setmetatable");
    lua_newtable(lua);
    lua_pushcclosure(lua, require_module, 1);
    lua_setglobal(lua, "require");
    ug_sandbox_replace_order(lua);
    ug_sandbox_replace_power(lua);
}
