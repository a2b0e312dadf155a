/* Bakes materials' maps and their mipmaps on the build queue's workers. The host polls for them, so
 * it has nothing to cancel when an actor goes. */
#include "actor/world.h"

/* A bake is dropped once nobody has asked for it for this many ticks. */
#define IDLE_TICKS 64

typedef struct ug_queued_bake {
    struct ug_queued_bake *next;
    const ug_result *result; /* It is retained, because the material's texture lies in it. */
    ug_material material;
    uint32_t idle_ticks;
    ug_queued_build_state state; /* The mutex guards this. */
    /* Whoever runs it writes these, and others read them once it is done. */
    ug_mipped_maps *maps; /* This is a shared block, in which the pixels follow. */
    ug_error error;
} ug_queued_bake;

/* Returns NULL if memory runs out. */
static ug_mipped_maps *make_mipmaps(ug_allocator allocator, const ug_maps *maps, bool is_cutout)
{
    const ug_image *const images[] = {&maps->color, &maps->normal, ug_maps_orm(maps)};
    size_t total = 0;
    for (size_t i = 0; i < UG_COUNT(images); i++) {
        total += ug_make_mipmaps(images[i], 0, NULL);
    }
    ug_mipped_maps *made =
        ug_shared_block_alloc(allocator, sizeof *made + total * sizeof(ug_color));
    if (!made) {
        return NULL;
    }
    ug_mip_chain *const chains[] = {&made->color, &made->normal, &made->orm};
    ug_color *pixels = (ug_color *)(made + 1);
    for (size_t i = 0; i < UG_COUNT(images); i++) {
        const uint32_t flags = i > 0 ? 0 : UG_MIPMAP_SRGB | (is_cutout ? UG_MIPMAP_CUTOUT : 0);
        const size_t count = ug_make_mipmaps(images[i], flags, pixels);
        *chains[i] = count > 0
                       ? (ug_mip_chain){{pixels, images[i]->width, images[i]->height}, count}
                       : (ug_mip_chain){0};
        pixels += count;
    }
    return made;
}

ug_queued_bake *ug_build_queue_next_bake(const ug_build_queue *queue)
{
    /* The list holds the newest first. */
    ug_queued_bake *earliest = NULL;
    for (ug_queued_bake *bake = queue->bakes; bake; bake = bake->next) {
        earliest = bake->state == UG_BUILD_WAITING ? bake : earliest;
    }
    return earliest;
}

void ug_build_queue_run_bake(ug_build_queue *queue, ug_queued_bake *bake)
{
    UG_ASSERT(bake->state == UG_BUILD_WAITING);
    bake->state = UG_BUILD_RUNNING;
    ug_mutex_unlock(&queue->mutex);

    const ug_maps *maps = ug_bake_maps(queue->runtime, &bake->material, &bake->error);
    if (maps) {
        bake->maps = make_mipmaps(queue->runtime->options.allocator, maps,
                                  bake->material.flags & UG_MATERIAL_CUTOUT);
        bake->error = bake->maps ? bake->error : ug_no_memory;
    }
    ug_maps_release(maps);

    ug_mutex_lock(&queue->mutex);
    bake->state = UG_BUILD_DONE;
    ug_condition_wake_all(&queue->build_ended);
}

void ug_build_queue_age_bakes(ug_build_queue *queue, bool drops_all)
{
    ug_queued_bake *dropped = NULL;
    ug_mutex_lock(&queue->mutex);
    for (ug_queued_bake **link = &queue->bakes; *link;) {
        ug_queued_bake *bake = *link;
        if (bake->state != UG_BUILD_RUNNING && (drops_all || ++bake->idle_ticks > IDLE_TICKS)) {
            *link = bake->next;
            bake->next = dropped;
            dropped = bake;
        } else {
            link = &bake->next;
        }
    }
    ug_mutex_unlock(&queue->mutex);
    while (dropped) {
        ug_queued_bake *bake = dropped;
        dropped = bake->next;
        ug_result_release(bake->result);
        ug_mipped_maps_release(bake->maps);
        ug_arena_free(queue->arena, bake);
    }
}

/* Returns the bake of a material's texture, which is queued if it is new, or NULL if memory runs
 * out. The mutex must be held. */
static ug_queued_bake *find_or_queue(ug_build_queue *queue, const ug_result *result,
                                     const ug_material *material)
{
    ug_queued_bake *bake = queue->bakes;
    while (bake && bake->material.texture_id != material->texture_id) {
        bake = bake->next;
    }
    if (!bake && (bake = ug_arena_alloc(queue->arena, sizeof *bake))) {
        *bake = (ug_queued_bake){queue->bakes, ug_result_retain(result), .material = *material};
        queue->bakes = bake;
    }
    return bake;
}

const ug_mipped_maps *ug_world_maps(ug_world *world, const ug_result *result,
                                    const ug_material *material, bool waits, ug_error *error)
{
    if (!world || !result || !material || !material->texture) {
        ug_set_error(error, UG_ERROR_ARGUMENT,
                     "ug_world_maps needs a world, a result, and a material that has a texture");
        return NULL;
    }
    ug_build_queue *queue = &world->queue;
    ug_mutex_lock(&queue->mutex);
    ug_queued_bake *bake = find_or_queue(queue, result, material);
    if (bake && waits && bake->state == UG_BUILD_WAITING) {
        ug_build_queue_run_bake(queue, bake);
    }
    while (bake && waits && bake->state != UG_BUILD_DONE) {
        ug_condition_wait(&queue->build_ended, &queue->mutex);
    }
    const bool is_done = bake && bake->state == UG_BUILD_DONE;
    if (bake) {
        bake->idle_ticks = 0;
    }
    ug_mutex_unlock(&queue->mutex);
    if (error) {
        *error = !bake ? ug_no_memory : is_done ? bake->error : (ug_error){.status = UG_OK};
    }
    return is_done && bake->maps ? ug_shared_block_retain(bake->maps) : NULL;
}

void ug_mipped_maps_release(const ug_mipped_maps *maps)
{
    ug_shared_block_release(maps);
}
