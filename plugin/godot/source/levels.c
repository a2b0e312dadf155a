/* Makes a level's placements into child actors. */
#include "actor.h"

gd_actor *gd_actor_at(const gd_actor *actor, int64_t index)
{
    return gd_instance_of(godot.object_get_instance_from_id(actor->actors[index]));
}

static void follow(gd_actor *child, const gd_actor *level, const ug_placement *placement)
{
    gd_node *node = &child->node;
    const gd_value self = gd_object(node->object), script = gd_text(placement->script);
    gd_node_set(node, GD_SCRIPT_PATH, gd_call(script, "simplify_path"));
    gd_node_set(node, GD_SEED, gd_int((int64_t)placement->seed));
    for (gd_property_id id = GD_COLLISION_LAYER; id <= gd_actor_kind.last_property; id++) {
        gd_node_set(node, id, &level->node.values[id]);
    }
    gd_call(&node->parameters, "clear");
    for (uint32_t i = 0; i < placement->setting_count; i++) {
        gd_set(&node->parameters, placement->settings[i].name,
               gd_text(placement->settings[i].value));
    }
    node->is_placed = true;
    child->level = godot.variant_get_object_instance_id(gd_object(level->node.object));
    child->placement = placement->transform;
    gd_set(self, "transform", gd_transform(placement->transform));
    gd_set(self, "name",
           placement->name[0] ? gd_text(placement->name)
                              : gd_call(gd_call(script, "get_file"), "get_basename"));
    gd_node_invalidate(node);
}

void gd_place_actors(gd_actor *actor, const ug_result *result)
{
    const uint32_t most = result ? result->placement_count : 0;
    GDObjectInstanceID *ids = most > 0 ? gd_alloc(most * sizeof *ids) : NULL;
    uint32_t count = 0;
    for (uint32_t i = 0; i < most; i++) {
        if (result->placements[i].is_hidden) {
            continue;
        }
        const gd_actor *old = count < actor->actor_count ? gd_actor_at(actor, count) : NULL;
        const gd_value child = old ? gd_object(old->node.object) : gd_new(gd_actor_kind.class_name);
        if (!old) {
            gd_add_internal_child(gd_object(actor->node.object), child);
        }
        follow(gd_instance_of(gd_to_object(child)), actor, &result->placements[i]);
        ids[count++] = godot.variant_get_object_instance_id(child);
    }
    for (uint32_t i = count; i < actor->actor_count; i++) {
        gd_discard_node(gd_object(godot.object_get_instance_from_id(actor->actors[i])));
    }
    gd_free(actor->actors);
    actor->actors = ids;
    actor->actor_count = count;
}

bool gd_level_is_busy(const gd_actor *actor, bool waits)
{
    bool is_busy = false;
    for (int64_t i = 0; !is_busy && i < actor->actor_count; i++) {
        gd_actor *child = gd_actor_at(actor, i);
        if (child && waits) {
            gd_node_build_now(&child->node);
        }
        is_busy = child && !waits && child->node.is_busy;
    }
    return is_busy;
}

const char *gd_level_errors(const gd_actor *actor)
{
    const char *errors = NULL;
    for (int64_t i = 0; i < actor->actor_count; i++) {
        const gd_actor *child = gd_actor_at(actor, i);
        if (child && gd_to_bool(&child->node.error)) {
            errors = gd_format("%s%s%s", errors ? errors : "", errors ? "\n" : "",
                               gd_to_text(&child->node.error));
        }
    }
    return errors;
}
