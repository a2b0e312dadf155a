/* Lua's math library, rebuilt on the runtime's portable functions and the actor's seed, so that a
 * script gives the same bits on every machine. */
#include "core/random.h"
#include "core/scalar.h"
#include "script/script.h"

#include <lualib.h>

static const struct {
    const char *name;
    double (*apply)(double);
} unary_functions[] = {
    {"sin", ug_sin},   {"cos", ug_cos},   {"tan", ug_tan},
    {"asin", ug_asin}, {"acos", ug_acos}, {"exp", ug_exp},
};

static int math_unary(lua_State *lua)
{
    lua_Integer which = lua_tointeger(lua, lua_upvalueindex(1));
    lua_pushnumber(lua, unary_functions[which].apply(luaL_checknumber(lua, 1)));
    return 1;
}

static int math_atan(lua_State *lua)
{
    lua_pushnumber(lua, ug_atan2(luaL_checknumber(lua, 1), luaL_optnumber(lua, 2, 1)));
    return 1;
}

static int math_log(lua_State *lua)
{
    double x = luaL_checknumber(lua, 1);
    double logarithm = ug_log(x);
    if (!lua_isnoneornil(lua, 2)) {
        double base = luaL_checknumber(lua, 2);
        logarithm /= ug_log(base);
        /* An exact power of the base gets a whole logarithm, despite rounding in the division. */
        logarithm = ug_pow(base, round(logarithm)) == x ? round(logarithm) : logarithm;
    }
    lua_pushnumber(lua, logarithm);
    return 1;
}

static int math_pow(lua_State *lua)
{
    lua_pushnumber(lua, ug_pow(luaL_checknumber(lua, 1), luaL_checknumber(lua, 2)));
    return 1;
}

static int math_random(lua_State *lua)
{
    uint64_t bits = ug_random_bits(lua_touserdata(lua, lua_upvalueindex(1)));
    int count = lua_gettop(lua);
    if (count == 0) {
        lua_pushnumber(lua, ug_unit_double(bits));
        return 1;
    }
    lua_Integer low = count > 1 ? luaL_checkinteger(lua, 1) : 1;
    lua_Integer high = luaL_checkinteger(lua, count > 1 ? 2 : 1);
    luaL_argcheck(lua, low <= high || (count == 1 && high == 0), count, "interval is empty");
    uint64_t span = (uint64_t)high - (uint64_t)low + 1;
    uint64_t drawn = (uint64_t)low + (span != 0 ? bits % span : bits);
    lua_pushinteger(lua, (lua_Integer)drawn);
    return 1;
}

/* Implements math.randomseed. With no argument, it returns to the actor's seed. */
static int math_randomseed(lua_State *lua)
{
    ug_random *random = lua_touserdata(lua, lua_upvalueindex(1));
    uint64_t seed = (uint64_t)luaL_optinteger(lua, 1, (lua_Integer)ug_script_of(lua)->build->seed);
    random->state = ug_key(seed, "math.random");
    return 0;
}

int ug_sandbox_open_math(lua_State *lua)
{
    static const luaL_Reg functions[] = {
        {"atan", math_atan},
        {"log", math_log},
        {"pow", math_pow},
        {"random", math_random},
        {"randomseed", math_randomseed},
        /* These are left over from Lua 5.2 in some builds, and are removed. */
        {"cosh", NULL},
        {"sinh", NULL},
        {"tanh", NULL},
        {"log10", NULL},
        {"frexp", NULL},
        {"ldexp", NULL},
    };
    luaopen_math(lua);
    for (size_t i = 0; i < UG_COUNT(unary_functions); i++) {
        lua_pushinteger(lua, (lua_Integer)i);
        lua_pushcclosure(lua, math_unary, 1);
        lua_setfield(lua, -2, unary_functions[i].name);
    }
    ug_random *random = lua_newuserdatauv(lua, sizeof(ug_random), 0);
    random->state = ug_key(ug_script_of(lua)->build->seed, "math.random");
    for (size_t i = 0; i < UG_COUNT(functions); i++) {
        if (functions[i].func) {
            lua_pushvalue(lua, -1);
            lua_pushcclosure(lua, functions[i].func, 1);
        } else {
            lua_pushnil(lua);
        }
        lua_setfield(lua, -3, functions[i].name);
    }
    lua_pop(lua, 1);
    return 1;
}
