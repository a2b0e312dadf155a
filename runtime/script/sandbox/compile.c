/* A game spawns one script with many seeds, and parsing it takes a small plant as long as growing
 * does. So the runtime keeps its own compiled form. No bytecode ever comes from outside. */
#include "core/cache.h"
#include "core/random.h"
#include "core/text.h"
#include "script/script.h"
#include "script/tokens.h"

#include <string.h>

#define LONGEST_KEPT 65536 /* bytes of source */

static int add_bytecode(lua_State *lua, const void *bytes, size_t size, void *text)
{
    return !ug_text_add(ug_script_of(lua)->build, text, bytes, size);
}

/* What is compiled in place of a character outside strings and comments. Most of them come with
 * code that was pasted from a page. */
static const char *const stand_ins[][2] = {
    {"^", UG_POWER_OPERATOR}, {"\xc2\xa0", " "}, /* no-break space */
    {"\xe2\x80\xaf", " "},                       /* narrow no-break space */
    {"\xe2\x80\x89", " "},                       /* thin space */
    {"\xe2\x80\x8b", ""},                        /* zero-width space */
    {"\xef\xbb\xbf", ""},                        /* byte-order mark */
    {"\xe2\x88\x92", "-"},                       /* minus sign */
};

static int refuse_character(lua_State *lua, const char *code, const char *at, const char *name)
{
    char character[5] = {*at};
    for (int i = 1; i < 4 && ((uint8_t)at[i] & 0xc0) == 0x80; i++) {
        character[i] = at[i];
    }
    lua_pushfstring(lua,
                    "%s:%d: Lua takes '%s' in strings and comments only; retype it in plain "
                    "ASCII, with straight quotes",
                    name + 1, ug_lua_line_of(code, at), character);
    return LUA_ERRSYNTAX;
}

/* setmetatable refuses it too, but cannot see what is added to a metatable afterwards. */
static bool asks_for_weak_table(const char *token)
{
    const bool is_quoted = *token == '"' || *token == '\'';
    return token[is_quoted] == '_' && ug_lua_at_name(token + is_quoted, "__mode")
        && (!is_quoted || token[strlen("'__mode")] == *token);
}

int ug_script_compile_text(lua_State *lua, const char *code, const char *name)
{
    ug_build *build = ug_script_of(lua)->build;
    ug_text plain = {0};
    const char *copied = code;
    for (const char *at = code; *at;) {
        if (asks_for_weak_table(at)) {
            lua_pushfstring(lua, "%s:%d: scripts cannot use __mode; leave it out", name + 1,
                            ug_lua_line_of(code, at));
            return LUA_ERRSYNTAX;
        }
        if (*at != '^' && (uint8_t)*at < 0x80) {
            at = ug_lua_token_end(at);
            continue;
        }
        size_t i = 0;
        while (i < UG_COUNT(stand_ins)
               && strncmp(at, stand_ins[i][0], strlen(stand_ins[i][0])) != 0) {
            i++;
        }
        if (i == UG_COUNT(stand_ins)) {
            return refuse_character(lua, code, at, name);
        }
        ug_script_check(
            lua, ug_text_add(build, &plain, copied, (size_t)(at - copied))
                     && ug_text_add(build, &plain, stand_ins[i][1], strlen(stand_ins[i][1])));
        copied = at += strlen(stand_ins[i][0]);
    }
    ug_script_check(lua, ug_text_add(build, &plain, copied, strlen(copied)));
    int status = luaL_loadbufferx(lua, plain.items, plain.count, name, "t");
    ug_scratch_free(build, plain.items);
    return status;
}

int ug_script_compile(lua_State *lua, const char *code, const char *name)
{
    ug_build *build = ug_script_of(lua)->build;
    ug_cache *cache = &build->runtime->scripts;
    const size_t length = strlen(code) + 1;
    const uint64_t key = ug_hash_bytes(ug_key(0, name), code, length);
    size_t size = 0;
    char *kept = ug_cache_find(build, cache, key, &size);
    /* An entry opens with its source, for a script could be written to have another's key. */
    const bool is_known = kept && size > length && memcmp(kept, code, length) == 0;
    const int status = is_known ? luaL_loadbufferx(lua, kept + length, size - length, name, "b")
                                : ug_script_compile_text(lua, code, name);
    ug_text bytecode = {0};
    if (status == LUA_OK && !is_known && length <= LONGEST_KEPT
        && lua_dump(lua, add_bytecode, &bytecode, false) == 0) {
        ug_cache_store(build, cache, key,
                       (ug_piece[]){{code, length}, {bytecode.items, bytecode.count}}, 2);
    }
    ug_scratch_free(build, bytecode.items);
    ug_scratch_free(build, kept);
    return status;
}
