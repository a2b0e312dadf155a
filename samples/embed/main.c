/* The shortest whole program: it grows one tree in the background and prints its height. */
#include <stdio.h>
#include <undergrowth/plugin.h>

int main(void)
{
    ug_runtime *runtime = ug_runtime_create(NULL, NULL);
    ug_world *world = ug_world_create(runtime, NULL, NULL);
    ug_actor_options oak = {.size = sizeof oak, .script = SCRIPTS "/trees/oak.lua", .seed = 7};
    ug_actor tree = ug_actor_spawn(world, &oak, NULL);
    while (ug_world_tick(world, 1.0) > 0) {
        /* A game draws its frame here, while the tree grows in the background. */
    }
    const ug_actor_info *info = ug_actor_get(world, tree);
    bool grown = info && info->result;
    if (grown) {
        printf("Grew an oak %.1f m tall.\n", info->result->bounds.max.y);
    } else {
        fprintf(stderr, "%s\n", info ? info->error->message : "out of memory");
    }
    ug_world_destroy(world);
    ug_runtime_destroy(runtime);
    return grown ? 0 : 1;
}
