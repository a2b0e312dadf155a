/* pairs, next and table.sort in an order that never varies. Lua's own depend on addresses, the
 * clock and the locale. */
#include "script/script.h"

#include <lualib.h>
#include <string.h>

/* Tells whether the value at stack index `a` comes before that at `b`. */
typedef bool ordering(lua_State *lua, int a, int b);

/* Orders as < does, but strings by their bytes whatever the locale. */
static bool natural_order(lua_State *lua, int a, int b)
{
    if (lua_type(lua, a) != LUA_TSTRING || lua_type(lua, b) != LUA_TSTRING) {
        return lua_compare(lua, a, b, LUA_OPLT);
    }
    size_t a_length;
    size_t b_length;
    const char *a_text = lua_tolstring(lua, a, &a_length);
    const char *b_text = lua_tolstring(lua, b, &b_length);
    int difference = memcmp(a_text, b_text, UG_MIN(a_length, b_length));
    return difference != 0 ? difference < 0 : a_length < b_length;
}

/* Orders a table's keys: booleans, then numbers, then strings, each ascending. */
static bool key_order(lua_State *lua, int a, int b)
{
    int type = lua_type(lua, a);
    if (type > LUA_TSTRING || lua_type(lua, b) > LUA_TSTRING) {
        luaL_error(lua, "a table with tables or functions as keys has no order that repeats; walk "
                        "a list of its keys instead");
    }
    if (type != lua_type(lua, b)) {
        return type < lua_type(lua, b);
    }
    return type == LUA_TBOOLEAN ? lua_toboolean(lua, a) < lua_toboolean(lua, b)
                                : natural_order(lua, a, b);
}

/* Orders by the function that table.sort was given. */
static bool script_order(lua_State *lua, int a, int b)
{
    lua_pushvalue(lua, 2);
    lua_pushvalue(lua, a);
    lua_pushvalue(lua, b);
    lua_call(lua, 2, 1);
    bool before = lua_toboolean(lua, -1);
    lua_pop(lua, 1);
    return before;
}

/* Sorts list[first] up to, not including, list[end], by a stable merge sort. `list` and `spare` are
 * stack indices; the spare table holds the left half during a merge. */
static void merge_sort(lua_State *lua, int list, int spare, lua_Integer first, lua_Integer end,
                       ordering *before)
{
    if (end - first < 2) {
        return;
    }
    lua_Integer middle = first + (end - first) / 2;
    merge_sort(lua, list, spare, first, middle, before);
    merge_sort(lua, list, spare, middle, end, before);
    if (end - first > 4096) {
        ug_script_check_limits(lua);
    }
    for (lua_Integer i = first; i < middle; i++) {
        lua_geti(lua, list, i);
        lua_rawseti(lua, spare, i - first + 1);
    }
    int top = lua_gettop(lua);
    for (lua_Integer left = first, right = middle; left < middle; lua_settop(lua, top)) {
        lua_Integer place = left + right - middle;
        lua_rawgeti(lua, spare, left - first + 1);
        bool takes_right = false;
        if (right < end) {
            lua_geti(lua, list, right);
            takes_right = before(lua, top + 2, top + 1);
        }
        if (takes_right) {
            right++;
        } else {
            lua_settop(lua, top + 1);
            left++;
        }
        lua_seti(lua, list, place);
    }
}

static void sort_list(lua_State *lua, int list, lua_Integer count, ordering *before)
{
    lua_newtable(lua);
    merge_sort(lua, list, lua_gettop(lua), 1, count + 1, before);
    lua_pop(lua, 1);
}

static int table_sort(lua_State *lua)
{
    luaL_checktype(lua, 1, LUA_TTABLE);
    lua_settop(lua, 2);
    luaL_argexpected(lua, lua_isnil(lua, 2) || lua_isfunction(lua, 2), 2, "function");
    lua_Integer count = luaL_len(lua, 1);
    luaL_argcheck(lua, count < INT32_MAX, 1, "array too big");
    sort_list(lua, 1, count, lua_isnil(lua, 2) ? natural_order : script_order);
    return 0;
}

enum { FEW_KEYS = 24 };

static bool comes_before(const char *a, const char *b)
{
    return a[0] != b[0] ? (uint8_t)a[0] < (uint8_t)b[0] : strcmp(a, b) < 0;
}

/* Pushes the sorted keys of a table that has only a few keys, all strings. Nearly every table is
 * such, and an insertion sort outside Lua is far faster. For any other table this pushes nothing
 * and returns false. */
static bool push_sorted_names(lua_State *lua, int table)
{
    struct {
        const char *text;
        int slot; /* on the stack */
    } names[FEW_KEYS];
    const int top = lua_gettop(lua);
    int count = 0;
    for (lua_pushnil(lua); lua_next(lua, table); lua_copy(lua, -2, -1)) {
        size_t length = 0;
        const char *text =
            lua_type(lua, -2) == LUA_TSTRING ? lua_tolstring(lua, -2, &length) : NULL;
        if (!text || strlen(text) != length || count == FEW_KEYS) {
            lua_settop(lua, top);
            return false;
        }
        int place = count++;
        for (; place > 0 && comes_before(text, names[place - 1].text); place--) {
            names[place] = names[place - 1];
        }
        names[place].text = text;
        names[place].slot = top + count;
    }
    lua_createtable(lua, count, 0);
    for (int i = 0; i < count; i++) {
        lua_pushvalue(lua, names[i].slot);
        lua_rawseti(lua, -2, i + 1);
    }
    lua_copy(lua, -1, top + 1);
    lua_settop(lua, top + 1);
    return true;
}

void ug_push_sorted_keys(lua_State *lua, int table)
{
    table = lua_absindex(lua, table);
    luaL_checkstack(lua, FEW_KEYS + 10, NULL);
    if (push_sorted_names(lua, table)) {
        return;
    }
    lua_newtable(lua);
    int keys = lua_gettop(lua);
    lua_Integer count = 0;
    for (lua_pushnil(lua); lua_next(lua, table);) {
        lua_copy(lua, -2, -1);
        lua_rawseti(lua, keys, ++count);
    }
    sort_list(lua, keys, count, key_order);
}

/* The iterator of `pairs`. Its upvalues are the table, its sorted keys, and how many of them are
 * done. It skips keys that have been removed since the walk began. */
static int next_pair(lua_State *lua)
{
    lua_Integer done = lua_tointeger(lua, lua_upvalueindex(3));
    while (lua_rawgeti(lua, lua_upvalueindex(2), ++done) != LUA_TNIL) {
        lua_pushvalue(lua, -1);
        if (lua_rawget(lua, lua_upvalueindex(1)) != LUA_TNIL) {
            lua_pushinteger(lua, done);
            lua_replace(lua, lua_upvalueindex(3));
            return 2;
        }
        lua_pop(lua, 2);
    }
    return 1;
}

int ug_push_ordered_walk(lua_State *lua)
{
    luaL_checktype(lua, 1, LUA_TTABLE);
    lua_pushvalue(lua, 1);
    ug_push_sorted_keys(lua, 1);
    lua_pushinteger(lua, 0);
    lua_pushcclosure(lua, next_pair, 3);
    lua_pushvalue(lua, 1);
    lua_pushnil(lua);
    return 3;
}

static int ordered_pairs(lua_State *lua)
{
    if (luaL_getmetafield(lua, 1, "__pairs") == LUA_TNIL) {
        return ug_push_ordered_walk(lua);
    }
    lua_pushvalue(lua, 1);
    lua_call(lua, 1, 3);
    return 3;
}

/* Implements `next`, by looking at every key for the least one after the given one. */
static int ordered_next(lua_State *lua)
{
    enum { TABLE = 1, GIVEN, LEAST, KEY };
    luaL_checktype(lua, TABLE, LUA_TTABLE);
    ug_script_check_limits(lua);
    lua_settop(lua, GIVEN);
    lua_settop(lua, KEY);
    while (lua_next(lua, TABLE)) {
        lua_pop(lua, 1);
        if ((lua_isnil(lua, GIVEN) || key_order(lua, GIVEN, KEY))
            && (lua_isnil(lua, LEAST) || key_order(lua, KEY, LEAST))) {
            lua_copy(lua, KEY, LEAST);
        }
    }
    if (lua_isnil(lua, LEAST)) {
        return 1;
    }
    lua_pushvalue(lua, LEAST);
    lua_rawget(lua, TABLE);
    return 2;
}

void ug_sandbox_replace_order(lua_State *lua)
{
    lua_register(lua, "pairs", ordered_pairs);
    lua_register(lua, "next", ordered_next);
}

int ug_sandbox_open_table(lua_State *lua)
{
    luaopen_table(lua);
    ug_sandbox_replace_table_loops(lua);
    lua_pushcfunction(lua, table_sort);
    lua_setfield(lua, -2, "sort");
    return 1;
}
