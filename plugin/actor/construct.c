/* Running actors' scripts. */
#include "vec.h"
#include "world.h"

#include <string.h>

static const ug_result *run_script(const ug_world *world, const ug_actor_info *info,
                                   ug_error *error)
{
    ug_request request = {
        .size = sizeof request,
        .script = info->script,
        .seed = info->seed,
        .settings = info->settings,
        .setting_count = info->setting_count,
        .progress = world->options.progress,
        .progress_user = world->options.progress_user,
    };
    return ug_generate(world->runtime, &request, error);
}

static bool is_level(const ug_result *result)
{
    return strcmp(result->class_name, "level") == 0;
}

static void construct(ug_world *world, ug_actor_info *info)
{
    ug_error error;
    const ug_result *result = run_script(world, info, &error);
    if (result && !is_level(result)) {
        ug_actor_adopt(world, info, result);
        return;
    }
    if (result) {
        ug_result_release(result);
        ug_set_error(&error, UG_ERROR_SCRIPT,
                     "%s: a level cannot be an actor; open it instead, or place its actors",
                     info->script);
    }
    ug_actor_fail(world, info, &error);
}

bool ug_world_build(ug_world *world, ug_error *error)
{
    bool all_built = true;
    for (ug_actor actor = {0}; (actor = ug_world_next(world, actor)).generation;) {
        ug_actor_info *info = ug_world_find(world, actor);
        if (info->state != UG_ACTOR_STALE) {
            continue;
        }
        construct(world, info);
        if (!info->error) {
            continue;
        }
        if (error && all_built) {
            *error = *info->error;
        }
        all_built = false;
        if (info->error->status == UG_ERROR_CANCELLED) {
            break;
        }
    }
    return all_built;
}

static bool spawn_placements(ug_world *world, const ug_result *level, ug_transform origin,
                             ug_error *error)
{
    ug_actor *spawned = ug_arena_alloc(&world->arena, level->placement_count * sizeof(ug_actor));
    if (!spawned) {
        return ug_set_error(error, UG_ERROR_MEMORY, "out of memory");
    }
    uint32_t count = 0;
    for (; count < level->placement_count; count++) {
        const ug_placement *placement = &level->placements[count];
        ug_actor_options options = {
            .size = sizeof options,
            .name = placement->name,
            .script = placement->script,
            .seed = placement->seed,
            .settings = placement->settings,
            .setting_count = placement->setting_count,
            .transform = ug_transform_combine(&origin, &placement->transform),
        };
        spawned[count] = ug_actor_spawn(world, &options, error);
        if (!spawned[count].generation) {
            break;
        }
    }
    bool complete = count == level->placement_count;
    while (!complete && count > 0) {
        ug_actor_destroy(world, spawned[--count]);
    }
    ug_arena_free(&world->arena, spawned);
    return complete;
}

bool ug_world_open(ug_world *world, const ug_actor_options *options, ug_error *error)
{
    ug_actor actor = ug_actor_spawn(world, options, error);
    ug_actor_info *info = ug_world_find(world, actor);
    if (!info) {
        return false;
    }
    const ug_result *result = run_script(world, info, error);
    if (result && !is_level(result)) {
        ug_actor_adopt(world, info, result);
        return true;
    }
    ug_transform origin = info->transform;
    ug_actor_destroy(world, actor);
    bool opened = result && spawn_placements(world, result, origin, error);
    ug_result_release(result);
    return opened;
}
