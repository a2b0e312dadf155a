/* Keeps the world's actors in step with the document's. */
#include "editor/live_level.h"

#include "render/survey.h"

#include <stdlib.h>
#include <string.h>

static ug_actor world_actor_of(const ed_live_level *live, uint32_t id)
{
    for (uint32_t i = 0; i < live->count; i++) {
        if (live->proxies[i].id == id) {
            return live->proxies[i].actor;
        }
    }
    return (ug_actor){0};
}

const ug_actor_info *ed_live_info(const ed_live_level *live, uint32_t id)
{
    return ug_actor_get(live->world, world_actor_of(live, id));
}

const ug_property_info *ed_live_property(const ed_live_level *live, uint32_t id, const char *name)
{
    const ug_actor_info *info = ed_live_info(live, id);
    for (uint32_t i = 0; info && info->result && i < info->result->property_count; i++) {
        if (strcmp(info->result->properties[i].name, name) == 0) {
            return &info->result->properties[i];
        }
    }
    return NULL;
}

/* Returns the value that a setting should have in the world, where a preview overrides the
 * level. */
static const char *wanted_value(const ed_live_level *live, const ed_actor *actor, const char *name)
{
    if (actor->id == live->preview_id && strcmp(name, live->preview_name) == 0) {
        return live->preview_value;
    }
    if (actor->id == live->preview_id && live->marks_unused && strcmp(name, "mark_unused") == 0) {
        return "true";
    }
    return ed_setting_of(actor, name);
}

/* Copies all of an actor to the world, which rebuilds it only if something that matters has
 * changed. */
static void update_world_actor(const ed_live_level *live, const ed_actor *actor, ug_actor handle)
{
    ug_world *world = live->world;
    ug_actor_set_name(world, handle, actor->name);
    ug_actor_set_script(world, handle, actor->script);
    ug_actor_set_seed(world, handle, actor->seed);
    ug_actor_set_transform(world, handle, ed_transform_of(actor->pose));
    ug_actor_set_priority(world, handle, actor->is_selected);
    const ug_actor_info *info = ug_actor_get(world, handle);
    for (uint32_t i = info ? info->setting_count : 0; i-- > 0;) {
        if (!wanted_value(live, actor, info->settings[i].name)) {
            ug_actor_set(world, handle, info->settings[i].name, NULL);
        }
    }
    const char *const previews[] = {live->preview_name, "mark_unused"};
    for (uint32_t i = 0; i < actor->setting_count + 2; i++) {
        const char *name = i < 2 ? previews[i] : actor->settings[i - 2].name;
        ug_actor_set(world, handle, name, name[0] ? wanted_value(live, actor, name) : NULL);
    }
}

/* Clears the proxy with this id and returns its actor, or the zero handle if there is none. Most
 * actors keep their order, so the search starts at the index `likely`. */
static ug_actor take_world_actor(ed_live_level *live, uint32_t id, uint32_t likely)
{
    for (uint32_t i = 0; i < live->count; i++) {
        ed_proxy *proxy = &live->proxies[(likely + i) % live->count];
        if (proxy->id == id) {
            const ug_actor handle = proxy->actor;
            *proxy = (ed_proxy){0};
            return handle;
        }
    }
    return (ug_actor){0};
}

bool ed_live_sync(ed_live_level *live, const ed_level *level)
{
    if (live->version == level->version) {
        return false;
    }
    ed_proxy *proxies = ed_resize(NULL, level->count, sizeof *proxies);
    uint32_t count = 0;
    for (uint32_t i = 0; i < level->count; i++) {
        const ed_actor *actor = &level->actors[i];
        if (actor->is_hidden) {
            continue;
        }
        ug_actor handle = take_world_actor(live, actor->id, count);
        if (!handle.generation) {
            ug_actor_options options = {.size = sizeof options, .script = actor->script};
            handle = ug_actor_spawn(live->world, &options, NULL);
        }
        update_world_actor(live, actor, handle);
        proxies[count++] = (ed_proxy){actor->id, handle};
    }
    /* The proxies that were not taken belong to actors that are now deleted or hidden. */
    for (uint32_t i = 0; i < live->count; i++) {
        ug_actor_destroy(live->world, live->proxies[i].actor);
    }
    free(live->proxies);
    live->proxies = proxies;
    live->count = count;
    live->version = level->version;
    return true;
}

void ed_live_free(ed_live_level *live)
{
    free(live->proxies);
    ug_world_destroy(live->world);
    *live = (ed_live_level){0};
}

ug_bounds ed_live_bounds(const ed_live_level *live, const ed_level *level, bool selected_only)
{
    ug_aabb box = ug_no_aabb();
    for (uint32_t i = 0; i < level->count; i++) {
        const ed_actor *actor = &level->actors[i];
        const ug_actor_info *info = ed_live_info(live, actor->id);
        bool has_mesh =
            info && info->result && info->result->bounds.min.x <= info->result->bounds.max.x;
        if (selected_only ? actor->is_selected : !actor->is_hidden) {
            ug_aabb_include(&box, ug_matrix_of(ed_transform_of(actor->pose)),
                            has_mesh ? info->result->bounds : (ug_bounds){{-2, 0, -2}, {2, 4, 2}});
        }
    }
    return (ug_bounds){ug_from_glm(box.min), ug_from_glm(box.max)};
}

/* Moves the preview to an actor, or to none if the id is 0, and returns where it was. The world
 * keeps recent results, so this seldom builds anything. */
static uint32_t move_preview(ed_live_level *live, const ed_level *level, uint32_t id)
{
    const uint32_t before = live->preview_id;
    live->preview_id = id;
    if (live->preview_name[0] || live->marks_unused) {
        live->version = 0;
        ed_live_sync(live, level);
        ug_world_build(live->world, NULL);
    }
    return before;
}

uint64_t ed_live_hash(ed_live_level *live, const ed_level *level)
{
    const uint32_t previewed = move_preview(live, level, 0);
    const uint64_t hash = ug_world_hash(live->world);
    move_preview(live, level, previewed);
    return hash;
}

bool ed_live_export(ed_live_level *live, ug_runtime *runtime, const ed_level *level,
                    bool selected_only, ug_export_options options, ug_error *error)
{
    const uint32_t previewed = move_preview(live, level, 0);
    ug_export_node *nodes = ed_resize(NULL, level->count, sizeof *nodes);
    options.nodes = nodes;
    for (uint32_t i = 0; i < level->count; i++) {
        const ug_actor_info *info = ed_live_info(live, level->actors[i].id);
        if (info && info->result && (!selected_only || level->actors[i].is_selected)) {
            nodes[options.node_count++] =
                (ug_export_node){info->name, info->result, info->transform};
        }
    }
    bool exported = ug_export(runtime, &options, error);
    free(nodes);
    move_preview(live, level, previewed);
    return exported;
}
