/* One run of a Lua script, from its text to a definition. Whatever touches the Lua state runs
 * under ug_script_protect, and keeps its memory in the build, so that Lua may unwind through it. */
#pragma once

#include "core/property.h"
#include "script/origin.h"
#include "script/sandbox/heap.h"

#include <lauxlib.h>
#include <lua.h>

typedef struct ug_script {
    ug_build *build;
    const ug_request *request;
    lua_State *lua;
    ug_heap heap;
    double deadline;     /* seconds, while Lua runs */
    double seconds_left; /* while it does not */
    ug_origins origins;
    bool *settings_used;
    ug_property_info *parameters; /* in output memory */
    uint32_t parameter_count;
    ug_object definition;
    uint32_t opened_libraries; /* a bit for each of those that are opened on demand */
    bool is_finished;          /* only its rule functions still run */
} ug_script;

/* The definition lives in the build's scratch memory. Its Lua functions, and the lines in the
 * build's messages, work until the script is closed, which follows every opening. */
bool ug_script_open(ug_build *build, const ug_request *request, ug_script *script);
void ug_script_close(ug_script *script);

/* This is the `run_file` of ug_scripting. */
bool ug_script_run_file(ug_build *build, const ug_input *input, const ug_settings *settings,
                        ug_result *result);

static inline ug_script *ug_script_of(lua_State *lua)
{
    return *(ug_script **)lua_getextraspace(lua);
}

/* ---- sandbox.c ---- */

/* Makes the Lua state, with no libraries yet. */
bool ug_sandbox_create(ug_script *script);

/* Calls `body` with `context` as its one argument, and turns a Lua error into the build's. */
bool ug_script_protect(ug_script *script, lua_CFunction body, void *context);

/* Unwinds to ug_script_protect if `succeeded` is false, when the build must have failed. */
void ug_script_check(lua_State *lua, bool succeeded);

/* Unwinds when time is up or the build was cancelled. For C functions that may run long. */
void ug_script_check_limits(lua_State *lua);

/* Has them checked at least that often in this coroutine from now on. */
void ug_script_check_every(lua_State *lua, int instructions);

/* Pushes a file, or `source` in its place, as a function. */
bool ug_script_load(lua_State *lua, const char *path, const char *source, ug_location where);

/* The innermost line of a script that is running. */
ug_origin ug_script_caller(lua_State *lua);
ug_location ug_script_here(lua_State *lua);

/* ---- compile_lua.c ---- */

/* Like luaL_loadbufferx for text. The first keeps what it compiles in the runtime's cache. */
int ug_script_compile(lua_State *lua, const char *code, const char *name);
int ug_script_compile_text(lua_State *lua, const char *code, const char *name);

/* ---- sandbox_*.c: the parts of Lua that would vary, or outlast the limits ---- */

void ug_sandbox_open_base(lua_State *lua); /* and the string library */
int ug_sandbox_open_math(lua_State *lua);
int ug_sandbox_open_table(lua_State *lua);
int ug_sandbox_open_string(lua_State *lua);
int ug_sandbox_open_coroutine(lua_State *lua);
void ug_sandbox_replace_order(lua_State *lua);
void ug_sandbox_replace_power(lua_State *lua);
void ug_sandbox_replace_table_loops(lua_State *lua); /* in the library on top of the stack */

/* What ^ is compiled as. A metatable's own __pow must be adapted to it. */
#define UG_POWER_OPERATOR "^\"\"^"
void ug_sandbox_adapt_power(lua_State *lua, int metatable);

/* Like luaL_tolstring for an index from 1, but it shows no address. */
const char *ug_push_as_text(lua_State *lua, int value);

/* What `pairs` returns for its argument, whatever that one's metatable says. */
int ug_push_ordered_walk(lua_State *lua);

/* Pushes a list of the table's keys: booleans, numbers, then strings, each ascending. */
void ug_push_sorted_keys(lua_State *lua, int table);

/* ---- library.c: the table `ug` ---- */

/* What a constructor such as ug.cave notes about its table. */
typedef struct ug_tag {
    const ug_class *type;
    ug_origin origin;
} ug_tag;

void ug_library_open(lua_State *lua);

/* NULL for a value that no constructor has made. */
const ug_tag *ug_tag_of(lua_State *lua, int value);
void ug_tag_set(lua_State *lua, int table, ug_tag tag);

/* ---- parameter.c ---- */

int ug_lua_param(lua_State *lua);

/* ---- settings.c ---- */

/* Pushes what the text of a setting means for a property of that type. */
void ug_push_setting(lua_State *lua, const char *text, ug_property_type type);

/* Applies the settings that no parameter took to the definition on top of the stack. */
bool ug_apply_settings(lua_State *lua, const ug_class *type);
