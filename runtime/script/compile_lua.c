/* A game spawns one script with many seeds, and parsing it takes a small plant as long as growing
 * does. So the runtime keeps its own compiled form. No bytecode ever comes from outside. */
#include "cache.h"
#include "random.h"
#include "script.h"
#include "text.h"

#include <string.h>

#define LONGEST_KEPT 65536 /* bytes of source */

static int add_bytecode(lua_State *lua, const void *bytes, size_t size, void *text)
{
    return !ug_text_add(ug_script_of(lua)->build, text, bytes, size);
}

int ug_script_compile(lua_State *lua, const char *code, const char *name)
{
    ug_build *build = ug_script_of(lua)->build;
    ug_cache *cache = &build->runtime->scripts;
    const size_t length = strlen(code) + 1;
    const uint64_t key = ug_hash_bytes(ug_key(0, name), code, length);
    size_t size = 0;
    char *kept = ug_cache_recall(build, cache, key, &size);
    /* An entry opens with its source, for a script could be written to have another's key. */
    const bool is_known = kept && size > length && memcmp(kept, code, length) == 0;
    const int status = is_known ? luaL_loadbufferx(lua, kept + length, size - length, name, "b")
                                : luaL_loadbufferx(lua, code, length - 1, name, "t");
    ug_text bytecode = {0};
    if (status == LUA_OK && !is_known && length <= LONGEST_KEPT
        && lua_dump(lua, add_bytecode, &bytecode, false) == 0) {
        ug_cache_remember(build, cache, key,
                          (ug_piece[]){{code, length}, {bytecode.items, bytecode.count}}, 2);
    }
    ug_scratch_free(build, bytecode.items);
    ug_scratch_free(build, kept);
    return status;
}
