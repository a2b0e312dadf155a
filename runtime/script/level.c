/* Defines the classes ug.level and ug.actor, and turns a level's actors into placements. */
#include "script/level.h"

#include "asset/access.h"
#include "core/random.h"
#include "core/text.h"
#include "core/vec.h"
#include "script/tokens.h"

#include <stdlib.h>

#define LEVEL_VERSION 1

typedef struct actor_def {
    const char *name, *script;
    int64_t seed;
    ug_settings params;
    ug_vec3 position, rotation, scale;
    bool hidden;
} actor_def;

static const ug_property actor_properties[] = {
    {UG_FIELD(actor_def, name, UG_TEXT), .category = "Actor",
     .help =
         "Name of the actor in outliners and exports; if empty, the name of its script is used"},
    {UG_FIELD(actor_def, script, UG_PATH), .category = "Actor",
     .help = "Path of the script that builds the actor"},
    {UG_FIELD(actor_def, seed, UG_SEED), .category = "Actor",
     .help = "Seed of the actor; without one, it follows from the level's seed and the actor's "
             "place in the list"},
    {UG_FIELD(actor_def, params, UG_SETTINGS), .category = "Actor",
     .help = "Values for the script's parameters, or for dotted property paths"},
    {UG_FIELD(actor_def, hidden, UG_BOOLEAN), .category = "Actor",
     .help = "Keeps the actor in the level, but does not build, draw or export it"},
    {UG_FIELD(actor_def, position, UG_VECTOR), .min = -1e7, .max = 1e7, .unit = "m",
     .category = "Transform", .help = "Position of the actor's origin in the level"},
    {UG_FIELD(actor_def, rotation, UG_VECTOR), .min = -3600, .max = 3600, .unit = "degrees",
     .category = "Transform",
     .help = "Rotation of the actor about X, Y and Z; it turns about Z first, then X, then Y"},
    {UG_FIELD(actor_def, scale, UG_VECTOR), .value = {1, 1, 1}, .min = 0.001, .max = 1000,
     .category = "Transform", .help = "Scale of the actor: one factor, or one for each axis"},
};

const ug_class ug_actor_class = {
    .name = "actor",
    .help = "A script, placed in a level",
    UG_PROPERTIES(actor_def, actor_properties),
};

typedef struct level_def {
    int32_t version;
    ug_objects actors;
} level_def;

static const ug_property level_properties[] = {
    {UG_FIELD(level_def, version, UG_INTEGER), .value = {LEVEL_VERSION}, .category = "Level",
     .help = "Version of the level format that the file is written in"},
    {UG_FIELD(level_def, actors, UG_OBJECTS), .of = &ug_actor_class, .category = "Level",
     .help = "The actors that the level places, each a ug.actor"},
};

static bool place_actor(ug_build *build, const actor_def *actor, uint32_t index, ug_result *result)
{
    if (actor->script[0] == '\0') {
        return ug_fail_at(build, UG_ERROR_PROPERTY, &actor->script,
                          "the actor has no script; add script = \"path.lua\"");
    }
    /* The host will build the actor in a call of its own, and a script that a host names may
     * always be read. So the level's right to name it must be checked here. */
    if (!ug_check_access(build, actor->script, ug_locate(build, &actor->script))) {
        return false;
    }
    ug_placement *placement = UG_APPEND(build, result->placements, result->placement_count);
    ug_setting *settings = UG_OUTPUT(build, ug_setting, actor->params.count);
    if (!placement || !settings) {
        return false;
    }
    for (uint32_t i = 0; i < actor->params.count; i++) {
        settings[i].name = ug_copy_text(build, &build->output, actor->params.items[i].name);
        settings[i].value = ug_copy_text(build, &build->output, actor->params.items[i].value);
    }
    /* Six digits are short enough to read out and type in. */
    uint64_t drawn_seed = ug_hash(ug_key(build->seed, "actors"), index) % 1000000;
    *placement = (ug_placement){
        .name = ug_copy_text(build, &build->output, actor->name),
        .script = ug_copy_text(build, &build->output, actor->script),
        .seed = actor->seed < 0 ? drawn_seed : (uint64_t)actor->seed,
        .settings = settings,
        .setting_count = actor->params.count,
        .transform = {actor->position, ug_quat_from_angles(actor->rotation), actor->scale},
        .angles = actor->rotation,
        .is_hidden = actor->hidden,
    };
    return !ug_failed(build);
}

static bool refuse_version(ug_build *build, ug_location where, long long version)
{
    return ug_fail_in(build, UG_ERROR_FILE, where,
                      "the level has format version %lld, %s, and this one reads version %d; %s",
                      version,
                      version > 0 ? "from a newer Undergrowth" : "which no Undergrowth has",
                      LEVEL_VERSION, version > 0 ? "update Undergrowth" : "write that");
}

static bool generate_level(ug_build *build, const void *def, ug_result *result)
{
    const level_def *level = def;
    if (level->version != LEVEL_VERSION) {
        return refuse_version(build, ug_locate(build, &level->version), level->version);
    }
    for (uint32_t i = 0; i < level->actors.count; i++) {
        if (!place_actor(build, level->actors.items[i].def, i, result)) {
            return false;
        }
    }
    return true;
}

const ug_class ug_level_class = {
    .name = "level",
    .help = "Several actors, each with a script, a seed, parameters and a transform",
    UG_PROPERTIES(level_def, level_properties),
    .generate = generate_level,
};

/* Returns where the number in `ug.level { version = 2 }` starts, or NULL if there is none. */
static const char *find_version(const char *text)
{
    int depth = 0; /* open braces, counted from the level's own */
    for (const char *at = text; *at; at = ug_lua_next_token(at)) {
        const char *next = ug_lua_next_token(at);
        if (depth > 0) {
            depth += (*at == '{') - (*at == '}');
        } else if (ug_lua_at_name(at, "level")) {
            next = *next == '(' ? ug_lua_next_token(next) : next;
            depth = *next == '{';
            at = depth > 0 ? next : at;
        }
        if (depth == 1 && ug_lua_at_name(at, "version") && *next == '=') {
            return ug_lua_next_token(next);
        }
    }
    return NULL;
}

void ug_level_blame_version(ug_build *build, const char *path, const char *text)
{
    ug_status status = build->error.status;
    const char *number =
        status == UG_ERROR_SCRIPT || status == UG_ERROR_PROPERTY ? find_version(text) : NULL;
    long long version = number ? strtoll(number, NULL, 10) : 0;
    if (version > LEVEL_VERSION) {
        ug_atomic_store(&build->failed, 0);
        refuse_version(build, (ug_location){path, ug_lua_line_of(text, number)}, version);
    }
}
