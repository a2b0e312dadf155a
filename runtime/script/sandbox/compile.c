/* Compiles a script's text, after rewriting ^ and the stray characters of pasted code.
 *
 * A game spawns one script with many seeds, and for a small plant parsing takes as long as growing.
 * So the runtime caches the bytecode that it has compiled. No bytecode ever comes from outside. */
#include "core/cache.h"
#include "core/random.h"
#include "core/text.h"
#include "script/sandbox/power_operator.h"
#include "script/script.h"
#include "script/tokens.h"

#include <string.h>

#define MAX_CACHED_SOURCE 65536 /* bytes of source; a longer script is compiled every time */

static int add_bytecode(lua_State *lua, const void *bytes, size_t size, void *text)
{
    return !ug_text_add(ug_script_of(lua)->build, text, bytes, size);
}

/* Each pair is a character and what is compiled in its place, outside strings and comments. Most of
 * them come with code that was pasted from a web page. */
static const char *const substitutions[][2] = {
    {"^", UG_POWER_REWRITE}, {"\xc2\xa0", " "}, /* no-break space */
    {"\xe2\x80\xaf", " "},                      /* narrow no-break space */
    {"\xe2\x80\x89", " "},                      /* thin space */
    {"\xe2\x80\x8b", ""},                       /* zero-width space */
    {"\xef\xbb\xbf", ""},                       /* byte-order mark */
    {"\xe2\x88\x92", "-"},                      /* minus sign */
};

/* Pushes a syntax error that quotes the UTF-8 character at `at`. */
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

/* Tells whether a token is __mode, as a name or a string. setmetatable refuses that key too, but
 * cannot see what is added to a metatable afterwards. */
static bool asks_for_weak_table(const char *token)
{
    const bool is_quoted = *token == '"' || *token == '\'';
    return token[is_quoted] == '_' && ug_lua_at_name(token + is_quoted, "__mode")
        && (!is_quoted || token[strlen("'__mode")] == *token);
}

int ug_script_compile_text(lua_State *lua, const char *code, const char *name)
{
    ug_build *build = ug_script_of(lua)->build;
    ug_text rewritten = {0};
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
        while (i < UG_COUNT(substitutions)
               && strncmp(at, substitutions[i][0], strlen(substitutions[i][0])) != 0) {
            i++;
        }
        if (i == UG_COUNT(substitutions)) {
            return refuse_character(lua, code, at, name);
        }
        ug_script_check(lua, ug_text_add(build, &rewritten, copied, (size_t)(at - copied))
                                 && ug_text_add(build, &rewritten, substitutions[i][1],
                                                strlen(substitutions[i][1])));
        at += strlen(substitutions[i][0]);
        copied = at;
    }
    ug_script_check(lua, ug_text_add(build, &rewritten, copied, strlen(copied)));
    int status = luaL_loadbufferx(lua, rewritten.items, rewritten.count, name, "t");
    ug_scratch_free(build, rewritten.items);
    return status;
}

int ug_script_compile(lua_State *lua, const char *code, const char *name)
{
    ug_build *build = ug_script_of(lua)->build;
    ug_cache *cache = &build->runtime->scripts;
    const size_t length = strlen(code) + 1;
    const uint64_t key = ug_hash_bytes(ug_key(0, name), code, length);
    size_t size = 0;
    char *cached = ug_cache_find_copy(build, cache, key, &size);
    /* An entry opens with its source, for a script could be written to have another's key. */
    const bool is_known = cached && size > length && memcmp(cached, code, length) == 0;
    const int status = is_known ? luaL_loadbufferx(lua, cached + length, size - length, name, "b")
                                : ug_script_compile_text(lua, code, name);
    ug_text bytecode = {0};
    if (status == LUA_OK && !is_known && length <= MAX_CACHED_SOURCE
        && lua_dump(lua, add_bytecode, &bytecode, false) == 0) {
        ug_cache_store_copy(build, cache, key,
                            (ug_piece[]){{code, length}, {bytecode.items, bytecode.count}}, 2);
    }
    ug_scratch_free(build, bytecode.items);
    ug_scratch_free(build, cached);
    return status;
}
