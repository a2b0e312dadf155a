/* Runs a script in a fresh sandbox, applies the request's settings, and reads what it returns. */
#include "script/classes.h"
#include "script/level.h"
#include "script/reader.h"

static bool read_definition(lua_State *lua)
{
    ug_script *script = ug_script_of(lua);
    const ug_tag *tag = ug_tag_of(lua, -1);
    if (!tag || !tag->type->generate) {
        const ug_chunk *chunk = &script->origins.chunks.items[0];
        ug_location end = {chunk->path, 1};
        for (const char *c = chunk->text; *c; c++) {
            end.line += c[0] == '\n' && c[1];
        }
        return ug_fail_in(script->build, UG_ERROR_SCRIPT, end,
                          "the script returns %s%s, from which nothing can be built; end it with a "
                          "line such as `return ug.cave { }`",
                          tag                  ? "ug."
                          : lua_isnil(lua, -1) ? ""
                                               : "a plain ",
                          tag ? tag->type->name : luaL_typename(lua, -1));
    }
    ug_reader reader;
    ug_property root = {.name = "script", .type = UG_OBJECT, .of = tag->type};
    return ug_reader_begin(lua, tag->origin, &reader) && ug_apply_settings(lua, root.of)
        && ug_read_object(reader, &root, &script->definition);
}

static int run(lua_State *lua)
{
    const ug_request *request = ug_script_of(lua)->request;
    ug_sandbox_open_base(lua);
    ug_library_open(lua);
    const char *path = request->script ? request->script : "script";
    ug_script_check(lua, ug_script_load(lua, path, request->source, (ug_location){0}));
    lua_call(lua, 0, 1);
    ug_script_of(lua)->is_finished = true;
    ug_script_check(lua, read_definition(lua));
    return 0;
}

bool ug_script_open(ug_build *build, const ug_request *request, ug_script *script)
{
    static const ug_scripting scripting = {ug_script_run_file, ug_find_class};
    *script = (ug_script){.build = build, .request = request};
    build->scripting = &scripting;
    build->locate = ug_origins_locate;
    build->locate_user = &script->origins;
    script->settings_used = UG_SCRATCH_ZEROED(build, bool, request->setting_count);
    bool opened = script->settings_used && ug_stage(build, "script") && ug_sandbox_create(script)
               && ug_script_protect(script, run, NULL);
    if (!opened && script->origins.chunks.count > 0) {
        const ug_chunk *first = &script->origins.chunks.items[0];
        ug_level_blame_version(build, first->path, first->text);
    }
    return opened;
}

void ug_script_close(ug_script *script)
{
    /* The state needs no lua_close: it owns only scratch memory, and scripts have no finalisers. */
    script->lua = NULL;
    script->build->locate = NULL;
}
