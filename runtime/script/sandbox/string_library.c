/* Replacements for the functions of Lua's string library that could outlast the limits, or show an
 * address. */
#include "script/sandbox/pattern.h"

#include <lualib.h>
#include <string.h>

#define WORK_OF_A_CALL 100 /* what calling a replacement function counts as, in bytes looked at */

/* Removes an opening ^ from the pattern, and tells whether there was one. */
static bool take_anchor(ug_matcher *matcher)
{
    bool is_anchored = *matcher->pattern == '^';
    matcher->pattern += is_anchored;
    return is_anchored;
}

/* Converts an optional start position to an offset from 0. A position beyond the text gives one
 * more than the text's length. */
static size_t first_offset(const ug_matcher *matcher, int argument)
{
    lua_Integer length = matcher->text_end - matcher->text;
    lua_Integer given = luaL_optinteger(matcher->lua, argument, 1);
    return (size_t)(given > 0                       ? UG_MIN(given - 1, length + 1)
                    : given == 0 || given < -length ? 0
                                                    : length + given);
}

/* Pushes one capture of the match from `start` to `end`. A pattern without captures has the whole
 * match as its first. */
static void push_capture(const ug_matcher *matcher, int index, const char *start, const char *end)
{
    ug_capture capture = {start, end, false};
    if (index < matcher->capture_count) {
        capture = matcher->captures[index];
    } else if (index > 0) {
        luaL_error(matcher->lua, "the pattern has no capture %d; check the number", index + 1);
    }
    if (!capture.end) {
        luaL_error(matcher->lua, "the pattern lacks a ')'; close the capture, or write '%%('");
    } else if (capture.is_position) {
        lua_pushinteger(matcher->lua, capture.start - matcher->text + 1);
    } else {
        lua_pushlstring(matcher->lua, capture.start, (size_t)(capture.end - capture.start));
    }
}

static int push_captures(const ug_matcher *matcher, int min_count, const char *start,
                         const char *end)
{
    int count = UG_MAX(matcher->capture_count, min_count);
    luaL_checkstack(matcher->lua, count, NULL);
    for (int i = 0; i < count; i++) {
        push_capture(matcher, i, start, end);
    }
    return count;
}

/* Matches the pattern as literal text. */
static const char *try_literal(ug_matcher *matcher, const char *at)
{
    size_t length = (size_t)(matcher->pattern_end - matcher->pattern);
    ug_matcher_spend(matcher, length / 16 + 1);
    return length <= (size_t)(matcher->text_end - at) && memcmp(at, matcher->pattern, length) == 0
             ? at + length
             : NULL;
}

/* Implements string.find if `gives_positions` is set, and otherwise string.match. */
static int search(lua_State *lua, bool gives_positions)
{
    ug_matcher matcher;
    ug_matcher_begin(&matcher, lua, 1, 2);
    /* As in Lua, find takes a lone ) or ] as text. */
    bool is_plain = gives_positions && lua_toboolean(lua, 4);
    if (gives_positions && !is_plain) {
        const char *at = matcher.pattern;
        while (at < matcher.pattern_end && !(*at && strchr("^$*+?.([%-", *at))) {
            at++;
        }
        is_plain = at == matcher.pattern_end;
    }
    bool is_anchored = !is_plain && take_anchor(&matcher);
    for (const char *at = matcher.text + first_offset(&matcher, 3); at <= matcher.text_end; at++) {
        const char *end = is_plain ? try_literal(&matcher, at) : ug_matcher_try(&matcher, at);
        if (end && gives_positions) {
            lua_pushinteger(lua, at - matcher.text + 1);
            lua_pushinteger(lua, end - matcher.text);
            return 2 + push_captures(&matcher, 0, at, end);
        }
        if (end) {
            return push_captures(&matcher, 1, at, end);
        }
        if (is_anchored) {
            break;
        }
    }
    lua_pushnil(lua);
    return 1;
}

static int string_find(lua_State *lua)
{
    return search(lua, true);
}

static int string_match(lua_State *lua)
{
    return search(lua, false);
}

/* The iterator of string.gmatch. Its upvalues are the text, the pattern, the offset to go on from,
 * and whether a match ended there. */
static int next_match(lua_State *lua)
{
    ug_matcher matcher;
    ug_matcher_begin(&matcher, lua, lua_upvalueindex(1), lua_upvalueindex(2));
    const char *at = matcher.text + lua_tointeger(lua, lua_upvalueindex(3));
    const char *last_end = lua_toboolean(lua, lua_upvalueindex(4)) ? at : NULL;
    for (; at <= matcher.text_end; at++) {
        const char *end = ug_matcher_try(&matcher, at);
        if (end && end != last_end) {
            lua_pushinteger(lua, end - matcher.text);
            lua_replace(lua, lua_upvalueindex(3));
            lua_pushboolean(lua, true);
            lua_replace(lua, lua_upvalueindex(4));
            return push_captures(&matcher, 1, at, end);
        }
    }
    return 0;
}

static int string_gmatch(lua_State *lua)
{
    ug_matcher matcher;
    ug_matcher_begin(&matcher, lua, 1, 2);
    size_t first = first_offset(&matcher, 3);
    lua_settop(lua, 2);
    lua_pushinteger(lua, (lua_Integer)first);
    lua_pushboolean(lua, false);
    lua_pushcclosure(lua, next_match, 4);
    return 1;
}

enum { REPLACEMENT = 3 }; /* gsub's argument */

/* Appends a replacement string, in which %0 to %9 stand for the match and its captures. */
static void add_template(ug_matcher *matcher, luaL_Buffer *out, const char *start, const char *end)
{
    size_t length;
    const char *form = lua_tolstring(matcher->lua, REPLACEMENT, &length);
    for (size_t i = 0; i < length; i++) {
        ug_matcher_spend(matcher, 1);
        if (form[i] != '%' || form[++i] == '%') {
            luaL_addchar(out, form[i]);
        } else if (form[i] == '0') {
            luaL_addlstring(out, start, (size_t)(end - start));
        } else if (form[i] >= '1' && form[i] <= '9') {
            push_capture(matcher, form[i] - '1', start, end);
            luaL_addvalue(out);
        } else {
            luaL_error(matcher->lua, "the replacement has a lone '%%'; write '%%%%'");
        }
    }
}

static void add_replacement(ug_matcher *matcher, luaL_Buffer *out, const char *start,
                            const char *end)
{
    lua_State *lua = matcher->lua;
    if (lua_isfunction(lua, REPLACEMENT)) {
        lua_pushvalue(lua, REPLACEMENT);
        lua_call(lua, push_captures(matcher, 1, start, end), 1);
    } else if (lua_istable(lua, REPLACEMENT)) {
        push_capture(matcher, 0, start, end);
        lua_gettable(lua, REPLACEMENT);
    } else {
        add_template(matcher, out, start, end);
        return;
    }
    ug_matcher_spend(matcher, WORK_OF_A_CALL);
    if (!lua_toboolean(lua, -1)) {
        lua_pop(lua, 1);
        lua_pushlstring(lua, start, (size_t)(end - start));
    } else if (!lua_isstring(lua, -1)) {
        luaL_error(lua, "the replacement is a %s; give text", luaL_typename(lua, -1));
    }
    luaL_addvalue(out);
}

static int string_gsub(lua_State *lua)
{
    ug_matcher matcher;
    ug_matcher_begin(&matcher, lua, 1, 2);
    luaL_argexpected(lua,
                     lua_isstring(lua, REPLACEMENT) || lua_isfunction(lua, REPLACEMENT)
                         || lua_istable(lua, REPLACEMENT),
                     REPLACEMENT, "string/function/table");
    const lua_Integer limit = luaL_optinteger(lua, 4, LUA_MAXINTEGER);
    const bool is_anchored = take_anchor(&matcher);
    luaL_Buffer out;
    luaL_buffinit(lua, &out);
    lua_Integer count = 0;
    const char *at = matcher.text;
    for (const char *last_end = NULL; count < limit;) {
        const char *end = ug_matcher_try(&matcher, at);
        if (end && end != last_end) {
            add_replacement(&matcher, &out, at, end);
            at = last_end = end;
            count++;
        } else if (at < matcher.text_end) {
            luaL_addchar(&out, *at++);
        } else {
            break;
        }
        if (is_anchored) {
            break;
        }
    }
    luaL_addlstring(&out, at, (size_t)(matcher.text_end - at));
    luaL_pushresult(&out);
    lua_pushinteger(lua, count);
    return 2;
}

/* Implements string.rep by doubling what it has. Lua's own takes a step for each copy, even of an
 * empty string. */
static int string_rep(lua_State *lua)
{
    size_t length;
    size_t gap;
    const char *text = luaL_checklstring(lua, 1, &length);
    lua_Integer count = luaL_checkinteger(lua, 2);
    const char *between = luaL_optlstring(lua, 3, "", &gap);
    const size_t period = length + gap;
    if (count <= 0 || period == 0) {
        lua_pushliteral(lua, "");
        return 1;
    }
    /* No allocator grants this size, so an overflow ends in the message of the memory limit. */
    const size_t limit = SIZE_MAX / 4;
    const size_t size = (uint64_t)count > limit / period ? limit : (size_t)count * period;
    luaL_Buffer out;
    char *bytes = luaL_buffinitsize(lua, &out, size);
    memcpy(bytes, text, length);
    memcpy(bytes + length, between, gap);
    for (size_t done = period; done < size; done *= 2) {
        memcpy(bytes + done, bytes, UG_MIN(done, size - done));
    }
    luaL_pushresultsize(&out, size - gap);
    return 1;
}

/* Implements string.format without addresses. The upvalue is Lua's own, which is called directly so
 * that its messages keep their name. */
static int string_format(lua_State *lua)
{
    size_t length;
    const char *at = luaL_checklstring(lua, 1, &length);
    const char *end = at + length;
    for (int argument = 2; at < end && (at = memchr(at, '%', (size_t)(end - at))); at++) {
        at += 1 + strspn(at + 1, "-+ #.0123456789");
        if (*at == 'p') {
            return luaL_error(lua,
                              "'%%p' shows an address, which varies between runs; leave it out");
        }
        if (*at == 's' && lua_type(lua, argument) >= LUA_TTABLE) {
            ug_push_as_text(lua, argument);
            lua_replace(lua, argument);
        }
        argument += *at != '%' && argument <= lua_gettop(lua);
    }
    return lua_tocfunction(lua, lua_upvalueindex(1))(lua);
}

int ug_sandbox_open_string(lua_State *lua)
{
    static const luaL_Reg functions[] = {
        {"find", string_find}, {"match", string_match}, {"gmatch", string_gmatch},
        {"gsub", string_gsub}, {"rep", string_rep},     {NULL, NULL},
    };
    luaopen_string(lua);
    luaL_setfuncs(lua, functions, 0);
    lua_getfield(lua, -1, "format");
    lua_pushcclosure(lua, string_format, 1);
    lua_setfield(lua, -2, "format");
    lua_pushnil(lua);
    lua_setfield(lua, -2, "dump");
    return 1;
}
