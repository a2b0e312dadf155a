#include "editor/stage.h"

#include "render/survey.h"

#include <stdlib.h>
#include <string.h>

static ug_actor double_of(const ed_stage *stage, uint32_t id)
{
    for (uint32_t i = 0; i < stage->count; i++) {
        if (stage->doubles[i].id == id) {
            return stage->doubles[i].actor;
        }
    }
    return (ug_actor){0};
}

const ug_actor_info *ed_stage_info(const ed_stage *stage, uint32_t id)
{
    return ug_actor_get(stage->world, double_of(stage, id));
}

const ug_property_info *ed_stage_property(const ed_stage *stage, uint32_t id, const char *name)
{
    const ug_actor_info *info = ed_stage_info(stage, id);
    for (uint32_t i = 0; info && info->result && i < info->result->property_count; i++) {
        if (strcmp(info->result->properties[i].name, name) == 0) {
            return &info->result->properties[i];
        }
    }
    return NULL;
}

static const char *wanted_value(const ed_stage *stage, const ed_actor *actor, const char *name)
{
    if (actor->id == stage->preview_id && strcmp(name, stage->preview_name) == 0) {
        return stage->preview_value;
    }
    if (actor->id == stage->preview_id && stage->marks_unused && strcmp(name, "mark_unused") == 0) {
        return "true";
    }
    return ed_setting_of(actor, name);
}

static void imitate(const ed_stage *stage, const ed_actor *actor, ug_actor handle)
{
    ug_world *world = stage->world;
    ug_actor_set_name(world, handle, actor->name);
    ug_actor_set_script(world, handle, actor->script);
    ug_actor_set_seed(world, handle, actor->seed);
    ug_actor_set_transform(world, handle, ed_transform_of(actor->pose));
    ug_actor_set_priority(world, handle, actor->is_selected);
    const ug_actor_info *info = ug_actor_get(world, handle);
    for (uint32_t i = info ? info->setting_count : 0; i-- > 0;) {
        if (!wanted_value(stage, actor, info->settings[i].name)) {
            ug_actor_set(world, handle, info->settings[i].name, NULL);
        }
    }
    const char *const previews[] = {stage->preview_name, "mark_unused"};
    for (uint32_t i = 0; i < actor->setting_count + 2; i++) {
        const char *name = i < 2 ? previews[i] : actor->settings[i - 2].name;
        ug_actor_set(world, handle, name, name[0] ? wanted_value(stage, actor, name) : NULL);
    }
}

bool ed_stage_sync(ed_stage *stage, const ed_level *level)
{
    if (stage->version == level->version) {
        return false;
    }
    ed_double *doubles = ed_resize(NULL, level->count, sizeof *doubles);
    uint32_t count = 0;
    for (uint32_t i = 0; i < level->count; i++) {
        const ed_actor *actor = &level->actors[i];
        ug_actor handle = {0};
        for (uint32_t j = 0; j < stage->count && !actor->is_hidden && !handle.generation; j++) {
            /* Most are where they were. */
            ed_double *known = &stage->doubles[(count + j) % stage->count];
            handle = known->id == actor->id ? known->actor : handle;
            *known = known->id == actor->id ? (ed_double){0} : *known;
        }
        if (!actor->is_hidden) {
            ug_actor_options options = {.size = sizeof options, .script = actor->script};
            doubles[count] = (ed_double){
                actor->id,
                handle.generation ? handle : ug_actor_spawn(stage->world, &options, NULL)};
            imitate(stage, actor, doubles[count++].actor);
        }
    }
    for (uint32_t i = 0; i < stage->count; i++) {
        ug_actor_destroy(stage->world, stage->doubles[i].actor);
    }
    free(stage->doubles);
    stage->doubles = doubles;
    stage->count = count;
    stage->version = level->version;
    return true;
}

void ed_stage_free(ed_stage *stage)
{
    free(stage->doubles);
    ug_world_destroy(stage->world);
    *stage = (ed_stage){0};
}

ug_bounds ed_stage_bounds(const ed_stage *stage, const ed_level *level, bool selected_only)
{
    ug_aabb box = ug_no_aabb();
    for (uint32_t i = 0; i < level->count; i++) {
        const ed_actor *actor = &level->actors[i];
        const ug_actor_info *info = ed_stage_info(stage, actor->id);
        bool has_mesh =
            info && info->result && info->result->bounds.min.x <= info->result->bounds.max.x;
        if (selected_only ? actor->is_selected : !actor->is_hidden) {
            ug_aabb_include(&box, ug_matrix_of(ed_transform_of(actor->pose)),
                            has_mesh ? info->result->bounds : (ug_bounds){{-2, 0, -2}, {2, 4, 2}});
        }
    }
    return (ug_bounds){ug_from_glm(box.min), ug_from_glm(box.max)};
}

/* Moves the preview to an actor, or with 0 to none, and returns where it was. The world keeps
 * recent results, so this seldom builds anything. */
static uint32_t move_preview(ed_stage *stage, const ed_level *level, uint32_t id)
{
    const uint32_t before = stage->preview_id;
    stage->preview_id = id;
    if (stage->preview_name[0] || stage->marks_unused) {
        stage->version = 0;
        ed_stage_sync(stage, level);
        ug_world_build(stage->world, NULL);
    }
    return before;
}

uint64_t ed_stage_hash(ed_stage *stage, const ed_level *level)
{
    const uint32_t previewed = move_preview(stage, level, 0);
    const uint64_t hash = ug_world_hash(stage->world);
    move_preview(stage, level, previewed);
    return hash;
}

bool ed_stage_export(ed_stage *stage, ug_runtime *runtime, const ed_level *level,
                     bool selected_only, const char *path, ug_error *error)
{
    const uint32_t previewed = move_preview(stage, level, 0);
    ug_export_node *nodes = ed_resize(NULL, level->count, sizeof *nodes);
    ug_export_options options = {.size = sizeof options, .path = path, .nodes = nodes};
    for (uint32_t i = 0; i < level->count; i++) {
        const ug_actor_info *info = ed_stage_info(stage, level->actors[i].id);
        if (info && info->result && (!selected_only || level->actors[i].is_selected)) {
            nodes[options.node_count++] =
                (ug_export_node){info->name, info->result, info->transform};
        }
    }
    bool exported = ug_export(runtime, &options, error);
    free(nodes);
    move_preview(stage, level, previewed);
    return exported;
}
