/* Prepares capsules for carving. A fractal draws the same few short strokes over and over, so
 * repeated capsules are dropped, and a shape that recurs is rasterised once into a stamp. Each
 * brick row is then carved on its own, in cache, from the capsules that touch it. */
#include "voxel/carving.h"

#include "core/random.h"

#include <math.h>
#include <string.h>

/* A shape that is used less often than this is cheaper to draw directly. */
#define STAMP_MIN_USES 3

/* All stamps together take at most this many 64-bit words. */
#define STAMP_BUDGET ((size_t)2 << 20)

static uint64_t hash_shape(const ug_capsule_shape *shape)
{
    return ug_hash_cell((uint64_t)shape->radius_squared, shape->end[0], shape->end[1],
                        shape->end[2]);
}

/* Gives a capsule and its reverse the same form. */
static ug_capsule canonical(ug_capsule capsule)
{
    int32_t *end = capsule.shape.end;
    if ((end[0] ? end[0] : end[1] ? end[1] : end[2]) < 0) {
        for (int axis = 0; axis < 3; axis++) {
            capsule.start[axis] += end[axis];
            end[axis] = -end[axis];
        }
    }
    return capsule;
}

/* Allocates a hash table with room for `count` items. A slot holds an index plus one, or zero. */
static uint32_t *create_slots(ug_build *build, size_t count, size_t *mask)
{
    *mask = ((size_t)2 << ug_highest_bit(count + count / 2 + 1)) - 1;
    return UG_SCRATCH_ZEROED(build, uint32_t, *mask + 1);
}

/* Moves the distinct capsules, in canonical form, to the front of the array. */
static bool drop_repeats(ug_carving *work, size_t count)
{
    size_t mask;
    uint32_t *slots = create_slots(work->build, count, &mask);
    for (size_t i = 0; slots && i < count; i++) {
        ug_capsule capsule = canonical(work->capsules[i]);
        const int32_t *start = capsule.start;
        size_t at = ug_hash_cell(hash_shape(&capsule.shape), start[0], start[1], start[2]) & mask;
        while (slots[at] && memcmp(&work->capsules[slots[at] - 1], &capsule, sizeof capsule) != 0) {
            at = (at + 1) & mask;
        }
        if (!slots[at]) {
            work->capsules[work->count++] = capsule;
            slots[at] = work->count;
        }
        if (i % UG_CAPSULES_PER_CHECK == 0 && !ug_progress(work->build, 0)) {
            return false;
        }
    }
    ug_scratch_free(work->build, slots);
    return slots != NULL;
}

/* Gives each distinct shape a stamp, not yet rasterised, and counts its uses. */
static bool find_stamps(ug_carving *work)
{
    size_t mask;
    uint32_t *slots = create_slots(work->build, work->count, &mask);
    work->stamp_of = UG_SCRATCH(work->build, uint32_t, work->count);
    if (!slots || !work->stamp_of) {
        return false;
    }
    for (uint32_t i = 0; i < work->count; i++) {
        const ug_capsule_shape *shape = &work->capsules[i].shape;
        if (!UG_RESERVE(work->build, &work->stamps, 1)
            || (i % UG_CAPSULES_PER_CHECK == 0 && !ug_progress(work->build, 0))) {
            return false;
        }
        ug_stamp *stamps = work->stamps.items;
        size_t at = hash_shape(shape) & mask;
        while (slots[at] && memcmp(&stamps[slots[at] - 1].shape, shape, sizeof *shape) != 0) {
            at = (at + 1) & mask;
        }
        if (!slots[at]) {
            stamps[work->stamps.count++] = (ug_stamp){.shape = *shape,
                                                      .x = ug_capsule_extent(shape, 0),
                                                      .y = ug_capsule_extent(shape, 1),
                                                      .z = ug_capsule_extent(shape, 2)};
            slots[at] = (uint32_t)work->stamps.count;
        }
        work->stamp_of[i] = slots[at] - 1;
        stamps[slots[at] - 1].uses++;
    }
    ug_scratch_free(work->build, slots);
    return true;
}

static void draw_stamp(void *context, uint32_t index, uint32_t worker)
{
    (void)worker;
    const ug_stamp *stamp = &((ug_carving *)context)->stamps.items[index];
    size_t layer = (size_t)ug_span_length(stamp->y) * ug_span_length(stamp->z);
    uint64_t *row = stamp->rows;
    for (int32_t z = stamp->z.first; row && z <= stamp->z.last; z++) {
        for (int32_t y = stamp->y.first; y <= stamp->y.last; y++, row++) {
            ug_span span = ug_capsule_row(&stamp->shape, y, z);
            for (int32_t x = stamp->x.first, word = 0; x <= stamp->x.last; x += 64, word++) {
                row[word * layer] = ug_bit_span(span.first - x, span.last + 1 - x);
            }
        }
    }
}

static bool draw_stamps(ug_carving *work)
{
    size_t left = STAMP_BUDGET;
    for (size_t i = 0; i < work->stamps.count; i++) {
        ug_stamp *stamp = &work->stamps.items[i];
        size_t words = (size_t)(ug_span_length(stamp->x) + 63) / 64 * ug_span_length(stamp->y)
                     * ug_span_length(stamp->z);
        if (stamp->uses >= STAMP_MIN_USES && words <= left) {
            left -= words;
            stamp->rows = UG_SCRATCH(work->build, uint64_t, words);
        }
    }
    return ug_parallel_for(work->build, (uint32_t)work->stamps.count, draw_stamp, work);
}

/* Counts a capsule in each brick row that it may touch or, once the lists are allocated, lists it
 * there. */
static void visit_brick_rows(ug_carving *work, uint32_t index)
{
    const int32_t *start = work->capsules[index].start;
    const ug_stamp *stamp = &work->stamps.items[work->stamp_of[index]];
    const int64_t dy = stamp->shape.end[1], dz = stamp->shape.end[2];
    /* No row of voxels is farther than 12 from the middle of its brick row, and one more allows for
     * rounding the radius down. */
    const int64_t max_distance = (int64_t)sqrtf((float)stamp->shape.radius_squared) + 13;
    for (int32_t z = (start[2] + stamp->z.first) >> 4; z <= (start[2] + stamp->z.last) >> 4; z++) {
        for (int32_t y = (start[1] + stamp->y.first) >> 4; y <= (start[1] + stamp->y.last) >> 4;
             y++) {
            /* A diagonal capsule misses most of its bounding box, so its axis is tested too. */
            int64_t aside = (y * 16 + 8 - start[1]) * dz - (z * 16 + 8 - start[2]) * dy;
            if (aside * aside > max_distance * max_distance * (dy * dy + dz * dz)) {
                continue;
            }
            size_t *cursor = &work->brick_row_starts[z * work->voxels->bricks[1] + y];
            if (work->row_capsules) {
                work->row_capsules[--*cursor] = index;
            } else {
                ++*cursor;
            }
        }
    }
}

static bool visit_all_brick_rows(ug_carving *work)
{
    for (uint32_t i = 0; i < work->count; i++) {
        visit_brick_rows(work, i);
        if (i % UG_CAPSULES_PER_CHECK == 0 && !ug_progress(work->build, 0)) {
            return false;
        }
    }
    return true;
}

/* Lists the capsules of each brick row, by a counting sort. */
static bool sort_into_brick_rows(ug_carving *work)
{
    uint32_t brick_rows = ug_brick_row_count(work->voxels);
    work->brick_row_starts = UG_SCRATCH_ZEROED(work->build, size_t, brick_rows + 1);
    if (!work->brick_row_starts || !visit_all_brick_rows(work)) {
        return false;
    }
    for (uint32_t i = 0; i < brick_rows; i++) {
        work->brick_row_starts[i + 1] += work->brick_row_starts[i];
    }
    work->row_capsules = UG_SCRATCH(work->build, uint32_t, work->brick_row_starts[brick_rows]);
    return work->row_capsules && visit_all_brick_rows(work);
}

bool ug_voxels_carve(ug_build *build, ug_voxels *voxels, ug_capsule *capsules, size_t count)
{
    ug_carving work = {.build = build, .voxels = voxels, .capsules = capsules};
    work.canvases = UG_SCRATCH(build, ug_brick, build->worker_count * (voxels->bricks[0] + 1));
    bool carved = work.canvases && drop_repeats(&work, count) && find_stamps(&work)
               && draw_stamps(&work) && sort_into_brick_rows(&work)
               && ug_parallel_for(build, ug_brick_row_count(voxels), ug_carve_brick_row, &work);
    for (size_t i = 0; i < work.stamps.count; i++) {
        ug_scratch_free(build, work.stamps.items[i].rows);
    }
    ug_scratch_free(build, work.stamps.items);
    ug_scratch_free(build, work.stamp_of);
    ug_scratch_free(build, work.brick_row_starts);
    ug_scratch_free(build, work.row_capsules);
    ug_scratch_free(build, work.canvases);
    return carved;
}
