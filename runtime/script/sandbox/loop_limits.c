/* Replacements for the functions of Lua's table and coroutine libraries in which a script could
 * loop where no limit is checked. Through __len, a table may claim any length. */
#include "script/script.h"

#include <lualib.h>

#define STEPS_PER_CHECK 1024
#define COROUTINE_INSTRUCTIONS_PER_CHECK 50

static void check_step(lua_State *lua, lua_Unsigned step)
{
    if (step % STEPS_PER_CHECK == STEPS_PER_CHECK - 1) {
        ug_script_check_limits(lua);
    }
}

/* Copies `count` items from the table that is the first argument to the table at stack index
 * `into`. The two may be the same, and the ranges may overlap. */
static void copy_items(lua_State *lua, lua_Integer first, lua_Unsigned count, int into,
                       lua_Integer to)
{
    for (lua_Unsigned step = 0; step < count; step++) {
        lua_Unsigned i = to > first ? count - 1 - step : step;
        check_step(lua, step);
        lua_geti(lua, 1, (lua_Integer)((lua_Unsigned)first + i));
        lua_seti(lua, into, (lua_Integer)((lua_Unsigned)to + i));
    }
}

static lua_Integer list_length(lua_State *lua)
{
    luaL_checktype(lua, 1, LUA_TTABLE);
    lua_Integer length = luaL_len(lua, 1);
    luaL_argcheck(lua, length >= 0 && length < LUA_MAXINTEGER, 1, "impossible length");
    return length;
}

static int table_insert(lua_State *lua)
{
    lua_Integer end = list_length(lua) + 1;
    int count = lua_gettop(lua);
    if (count != 2 && count != 3) {
        return luaL_error(lua, "table.insert takes a list, perhaps a position, and a value");
    }
    lua_Integer place = count == 3 ? luaL_checkinteger(lua, 2) : end;
    luaL_argcheck(lua, place >= 1 && place <= end, 2, "position out of bounds");
    if (place < end) {
        copy_items(lua, place, (lua_Unsigned)(end - place), 1, place + 1);
    }
    lua_seti(lua, 1, place);
    return 0;
}

static int table_remove(lua_State *lua)
{
    lua_Integer last = list_length(lua);
    lua_Integer place = luaL_optinteger(lua, 2, last);
    luaL_argcheck(lua, place == last || (place >= 1 && place <= last + 1), 2,
                  "position out of bounds");
    lua_geti(lua, 1, place);
    if (place < last) {
        copy_items(lua, place + 1, (lua_Unsigned)(last - place), 1, place);
    }
    lua_pushnil(lua);
    lua_seti(lua, 1, UG_MAX(place, last));
    return 1;
}

static int table_move(lua_State *lua)
{
    int into = lua_isnoneornil(lua, 5) ? 1 : 5;
    luaL_checktype(lua, 1, LUA_TTABLE);
    luaL_checktype(lua, into, LUA_TTABLE);
    lua_Integer first = luaL_checkinteger(lua, 2);
    lua_Integer last = luaL_checkinteger(lua, 3);
    lua_Unsigned count = last < first ? 0 : (lua_Unsigned)last - (lua_Unsigned)first + 1;
    copy_items(lua, first, count, into, luaL_checkinteger(lua, 4));
    lua_pushvalue(lua, into);
    return 1;
}

static int table_concat(lua_State *lua)
{
    luaL_checktype(lua, 1, LUA_TTABLE);
    size_t gap;
    const char *between = luaL_optlstring(lua, 2, "", &gap);
    lua_Integer first = luaL_optinteger(lua, 3, 1);
    lua_Integer last = lua_isnoneornil(lua, 4) ? luaL_len(lua, 1) : luaL_checkinteger(lua, 4);
    luaL_Buffer out;
    luaL_buffinit(lua, &out);
    for (lua_Integer i = first; i <= last; i++) {
        check_step(lua, (lua_Unsigned)i - (lua_Unsigned)first);
        lua_geti(lua, 1, i);
        if (!lua_isstring(lua, -1)) {
            return luaL_error(lua, "entry %I is a %s, which table.concat cannot join; give text", i,
                              luaL_typename(lua, -1));
        }
        luaL_addvalue(&out);
        if (i == last) {
            break;
        }
        luaL_addlstring(&out, between, gap);
    }
    luaL_pushresult(&out);
    return 1;
}

void ug_sandbox_replace_table_loops(lua_State *lua)
{
    static const luaL_Reg functions[] = {
        {"insert", table_insert},
        {"remove", table_remove},
        {"move", table_move},
        {"concat", table_concat},
        {NULL, NULL},
    };
    luaL_setfuncs(lua, functions, 0);
}

/* The continuation of run_body: it returns the body's results, or raises its error again. */
static int end_body(lua_State *lua, int status, lua_KContext context)
{
    (void)context;
    return status == LUA_OK || status == LUA_YIELD ? lua_gettop(lua) : lua_error(lua);
}

/* Wraps a coroutine's body, which is the upvalue. Each coroutine counts instructions afresh, so the
 * limits are checked when one starts. The protected call turns the hook back on after it has
 * failed, before any __close is run. */
static int run_body(lua_State *lua)
{
    ug_script_check_every(lua, COROUTINE_INSTRUCTIONS_PER_CHECK);
    ug_script_check_limits(lua);
    lua_pushvalue(lua, lua_upvalueindex(1));
    lua_insert(lua, 1);
    return end_body(lua, lua_pcallk(lua, lua_gettop(lua) - 1, LUA_MULTRET, 0, 0, end_body), 0);
}

/* Implements coroutine.create and coroutine.wrap, with Lua's own as the upvalue. */
static int start_coroutine(lua_State *lua)
{
    luaL_checktype(lua, 1, LUA_TFUNCTION);
    lua_pushvalue(lua, lua_upvalueindex(1));
    lua_pushvalue(lua, 1);
    lua_pushcclosure(lua, run_body, 1);
    lua_call(lua, 1, 1);
    return 1;
}

int ug_sandbox_open_coroutine(lua_State *lua)
{
    const char *const starters[] = {"create", "wrap"};
    luaopen_coroutine(lua);
    for (size_t i = 0; i < UG_COUNT(starters); i++) {
        lua_getfield(lua, -1, starters[i]);
        lua_pushcclosure(lua, start_coroutine, 1);
        lua_setfield(lua, -2, starters[i]);
    }
    return 1;
}
