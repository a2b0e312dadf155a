/* Generating one script or definition inside another. Both share one build, and with it the
 * limits, the progress callback, the warnings and the list of files. */
#include "asset/file.h"
#include "script/reader.h"

static bool run_file(ug_build *build, const ug_nested *nested, const ug_settings *settings,
                     ug_result *into)
{
    ug_location (*locate)(void *user, const void *field) = build->locate;
    void *locate_user = build->locate_user;
    ug_request request = {.script = nested->path,
                          .seed = build->seed,
                          .settings = settings->items,
                          .setting_count = settings->count};

    /* The outer script sleeps meanwhile, so the inner one's scratch memory can all be freed. */
    ug_arena outer;
    ug_arena_init(&outer, build->scratch.allocator, &build->budget);
    ug_arena_move(&outer, &build->scratch);

    ug_script script;
    bool generated = ug_script_open(build, &request, &script)
                  && script.definition.type->generate(build, script.definition.def, into);
    ug_script_close(&script);

    ug_arena_destroy(&build->scratch);
    ug_arena_init(&build->scratch, outer.allocator, &build->budget);
    ug_arena_move(&build->scratch, &outer);
    ug_arena_destroy(&outer);
    build->locate = locate;
    build->locate_user = locate_user;
    return generated;
}

/* So that a missing file is blamed on the line that names it. */
static bool is_readable(ug_build *build, const ug_nested *nested)
{
    ug_bytes bytes = {0};
    bool read = ug_file_read(build, nested->path, ug_locate(build, nested), &bytes);
    ug_scratch_free(build, bytes.data);
    return read;
}

static bool generate(ug_build *build, const ug_nested *nested, uint64_t seed,
                     const ug_settings *settings, ug_result *into)
{
    if (build->nesting >= build->limits.nesting) {
        return ug_fail_at(
            build, UG_ERROR_LIMIT, nested,
            "scripts nest deeper than the limit of %u; look for one that uses itself, "
            "or raise the limit nesting",
            build->nesting);
    }
    if (!nested->path && settings->count > 0) {
        return ug_fail_at(build, UG_ERROR_PROPERTY, settings,
                          "params are for a script's path; write the values into the definition");
    }
    uint64_t outer_seed = build->seed;
    build->seed = seed;
    build->nesting++;
    bool generated = nested->path
                       ? is_readable(build, nested) && run_file(build, nested, settings, into)
                       : nested->definition.type->generate(build, nested->definition.def, into);
    build->nesting--;
    build->seed = outer_seed;
    return generated;
}

bool ug_read_nested(ug_reader reader, const ug_property *property, ug_nested *field)
{
    lua_State *lua = reader.lua;
    const ug_tag *tag = ug_tag_of(lua, -1);
    *field = (ug_nested){.generate = lua_toboolean(lua, -1) ? generate : NULL};
    if (lua_type(lua, -1) == LUA_TSTRING && lua_rawlen(lua, -1) > 0) {
        ug_property path = {.name = property->name, .type = UG_PATH};
        return ug_read_single(reader, &path, &field->path);
    }
    if (tag && tag->type->generate) {
        ug_property definition = {.name = property->name, .type = UG_OBJECT, .of = tag->type};
        return ug_read_object(reader, &definition, &field->definition);
    }
    return !field->generate
        || ug_reader_refuse(reader, property,
                            "a script's path, or a definition such as ug.lsystem_tree { }");
}
