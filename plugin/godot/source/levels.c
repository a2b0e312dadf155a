/* Makes a level's placements into child actors. */
#include "actor.h"

int64_t gd_count_actors(const gd_actor *actor)
{
    return gd_type_of(&actor->actors) == GD_TYPE(ARRAY) ? gd_size(&actor->actors) : 0;
}

gd_actor *gd_actor_at(const gd_actor *actor, int64_t index)
{
    return gd_instance_of(gd_at(&actor->actors, index));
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
    child->placement = placement->transform;
    gd_set(self, "transform", gd_transform(placement->transform));
    gd_set(self, "name",
           placement->name[0] ? gd_text(placement->name)
                              : gd_call(gd_call(script, "get_file"), "get_basename"));
    gd_node_invalidate(node);
}

void gd_place_actors(gd_actor *actor, const ug_result *result)
{
    const gd_value self = gd_object(actor->node.object), old = gd_copy(&actor->actors);
    const gd_value actors = gd_empty(GD_TYPE(ARRAY));
    for (uint32_t i = 0; result && i < result->placement_count; i++) {
        if (result->placements[i].is_hidden) {
            continue;
        }
        gd_value child = gd_call(old, "pop_front");
        if (gd_is_nil(child)) {
            child = gd_new(gd_actor_kind.class_name);
            gd_add_internal_child(self, child);
        }
        follow(gd_instance_of(child), actor, &result->placements[i]);
        gd_append(actors, child);
    }
    for (int64_t i = gd_size(old); i-- > 0;) {
        gd_discard_node(gd_at(old, i));
    }
    gd_keep(&actor->actors, gd_size(actors) > 0 ? actors : gd_nil);
}

bool gd_level_is_busy(const gd_actor *actor, bool waits)
{
    bool is_busy = false;
    for (int64_t i = 0; !is_busy && i < gd_count_actors(actor); i++) {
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
    for (int64_t i = 0; i < gd_count_actors(actor); i++) {
        const gd_actor *child = gd_actor_at(actor, i);
        if (child && gd_to_bool(&child->node.error)) {
            errors = gd_format("%s%s%s", errors ? errors : "", errors ? "\n" : "",
                               gd_to_text(&child->node.error));
        }
    }
    return errors;
}
