/* Lua's ^ calls the system's pow, whose last bit differs between systems. So `a ^ b` is compiled as
 * `a ^ "" ^ b`, which keeps its precedence and, from the right, takes two steps through the
 * strings' __pow: the first puts b aside and gives "", and the second raises a to it. */
#include "core/scalar.h"
#include "script/script.h"

static const char exponent_key = 0; /* its address, in the registry */

static bool is_mark(lua_State *lua, int value)
{
    return lua_type(lua, value) == LUA_TSTRING && lua_rawlen(lua, value) == 0;
}

static void restore_exponent(lua_State *lua)
{
    if (is_mark(lua, 2)) {
        lua_rawgetp(lua, LUA_REGISTRYINDEX, &exponent_key);
        lua_replace(lua, 2);
    }
}

static int raise_number(lua_State *lua)
{
    lua_settop(lua, 2);
    if (is_mark(lua, 1)) {
        /* Anything but a number is handed on, for it may have a __pow of its own. */
        if (lua_isnumber(lua, 2)) {
            lua_rawsetp(lua, LUA_REGISTRYINDEX, &exponent_key);
        }
        return 1;
    }
    restore_exponent(lua);
    for (int i = 1; i <= 2; i++) {
        if (!lua_isnumber(lua, i)) {
            return luaL_error(lua, "attempt to perform arithmetic on a %s value",
                              luaL_typename(lua, i));
        }
    }
    lua_pushnumber(lua, ug_pow(lua_tonumber(lua, 1), lua_tonumber(lua, 2)));
    return 1;
}

/* Its upvalue is a table's own __pow. */
static int raise_table(lua_State *lua)
{
    lua_settop(lua, 2);
    restore_exponent(lua);
    lua_pushvalue(lua, lua_upvalueindex(1));
    lua_insert(lua, 1);
    lua_call(lua, 2, 1);
    return 1;
}

void ug_sandbox_adapt_power(lua_State *lua, int metatable)
{
    metatable = lua_absindex(lua, metatable);
    lua_pushliteral(lua, "__pow");
    lua_pushvalue(lua, -1);
    if (lua_rawget(lua, metatable) == LUA_TNIL || lua_tocfunction(lua, -1) == raise_table) {
        lua_pop(lua, 2);
        return;
    }
    lua_pushcclosure(lua, raise_table, 1);
    lua_rawset(lua, metatable);
}

void ug_sandbox_replace_power(lua_State *lua)
{
    lua_pushliteral(lua, "");
    lua_getmetatable(lua, -1);
    lua_pushcfunction(lua, raise_number);
    lua_setfield(lua, -2, "__pow");
    lua_pop(lua, 2);
}
