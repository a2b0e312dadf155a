/* A portable ^. Lua's own calls the system's pow, whose last bit differs between systems.
 *
 * So `a ^ b` is compiled as `a ^ MARK ^ b`, where MARK is a string. That keeps the operator's
 * precedence and, from the right, takes two steps through __pow metamethods:
 * - `MARK ^ b` puts a numeric b aside and gives MARK. Any other b is given back as it is.
 * - `a ^ MARK` takes the exponent that was put aside, and raises a to it.
 *
 * No Lua code runs between the steps, so one slot serves all nested powers and coroutines. */
#include "script/sandbox/power_operator.h"

#include "core/scalar.h"
#include "script/script.h"

#include <string.h>

/* The address of this is the registry's key for the exponent between the two steps. */
static const char exponent_key = 0;

static bool is_mark(lua_State *lua, int value)
{
    return lua_type(lua, value) == LUA_TSTRING && lua_rawlen(lua, value) == strlen(UG_POWER_MARK)
        && strcmp(lua_tostring(lua, value), UG_POWER_MARK) == 0;
}

/* If the second argument is the mark, replaces it with the exponent that was put aside and
 * returns true. The slot is emptied, so that no exponent is ever used twice. */
static bool take_exponent(lua_State *lua)
{
    if (!is_mark(lua, 2)) {
        return false;
    }
    if (lua_rawgetp(lua, LUA_REGISTRYINDEX, &exponent_key) == LUA_TNIL) {
        lua_pop(lua, 1);
        return false;
    }
    lua_replace(lua, 2);
    lua_pushnil(lua);
    lua_rawsetp(lua, LUA_REGISTRYINDEX, &exponent_key);
    return true;
}

/* The continuation that lets a metamethod yield. */
static int return_result(lua_State *lua, int status, lua_KContext context)
{
    (void)lua;
    (void)status;
    (void)context;
    return 1;
}

/* The __pow of strings, through which every power of two numbers takes both its steps. */
static int raise_number(lua_State *lua)
{
    lua_settop(lua, 2);
    if (!take_exponent(lua) && is_mark(lua, 1)) {
        /* Anything but a number is handed on, for it may have a __pow of its own. */
        if (lua_isnumber(lua, 2)) {
            lua_rawsetp(lua, LUA_REGISTRYINDEX, &exponent_key);
        }
        return 1;
    }
    if (lua_isnumber(lua, 1) && lua_isnumber(lua, 2)) {
        lua_pushnumber(lua, ug_pow(lua_tonumber(lua, 1), lua_tonumber(lua, 2)));
        return 1;
    }
    /* As in Lua, a string that is raised to a table defers to that table's metamethod. */
    if (lua_type(lua, 2) != LUA_TSTRING && luaL_getmetafield(lua, 2, "__pow") != LUA_TNIL) {
        lua_insert(lua, 1);
        lua_call(lua, 2, 1);
        return 1;
    }
    return luaL_error(lua, "attempt to perform arithmetic on a %s value",
                      luaL_typename(lua, lua_isnumber(lua, 1) ? 2 : 1));
}

/* Wraps a metatable's own __pow, which is the upvalue, so that it sees the exponent and not the
 * mark. */
static int raise_table(lua_State *lua)
{
    lua_settop(lua, 2);
    take_exponent(lua);
    lua_pushvalue(lua, lua_upvalueindex(1));
    lua_insert(lua, 1);
    lua_callk(lua, 2, 1, 0, return_result);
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
