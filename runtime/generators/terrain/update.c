#include "core/random.h"
#include "generators/terrain/stream.h"

#include <stdlib.h>

typedef struct work {
    ug_build build;
    ug_terrain *terrain;
    ug_update *update;
    ug_chunk_plans plans;
    ug_terrain_worker *workers;
    UG_ARRAY(uint32_t) missing;
    ug_atomic bytes;
} work;

static int by_id(const void *first, const void *second)
{
    const ug_terrain_chunk *a = first, *b = second;
    return (a->id > b->id) - (a->id < b->id);
}

static const ug_terrain_chunk *find_chunk(const ug_update *update, const ug_terrain_chunk *wanted)
{
    return update ? bsearch(wanted, update->all.items, update->all.count, sizeof *wanted, by_id)
                  : NULL;
}

/* Its id covers all that its content depends on. */
static ug_terrain_chunk name_chunk(const work *self, const ug_chunk_plan *plan)
{
    const ug_terrain_def *def = self->terrain->land.def;
    const ug_field *field = &self->update->field;
    const ug_extent reach = ug_chunk_extent(def, plan->level, plan->at, UG_CHUNK_MARGIN);
    uint64_t id = ug_hash_bytes(0, plan, sizeof *plan);
    for (const ug_brush *brush = field->brushes; brush < field->brushes + field->brush_count;
         brush++) {
        if (ug_brush_touches(brush, &reach)) {
            id = ug_hash_bytes(id, brush, offsetof(ug_brush, adds) + sizeof brush->adds);
        }
    }
    const ug_extent own = ug_chunk_extent(def, plan->level, plan->at, 0);
    return (ug_terrain_chunk){
        .id = id, .origin = {own.min[0], own.min[1], own.min[2]}, .level = (uint32_t)plan->level};
}

static bool make_list(work *self, size_t room, ug_chunk_list *list)
{
    list->items = ug_alloc_zeroed(&self->build, &self->terrain->arena, room, sizeof *list->items);
    return list->items != NULL;
}

static bool count_bytes(work *self, const ug_result *result)
{
    const uint64_t bytes = result ? result->bytes : 0, limit = self->build.limits.memory_bytes;
    return (uint64_t)ug_atomic_add(&self->bytes, (int64_t)bytes) + bytes <= limit
        || ug_fail(&self->build, UG_ERROR_LIMIT,
                   "the view needs more memory than the limit of %.0f MiB; ask for less view or "
                   "detail, or raise the limit memory_bytes",
                   (double)limit / (1 << 20));
}

static bool keep_unchanged(work *self)
{
    ug_chunk_list *all = &self->update->all;
    bool kept = make_list(self, self->plans.chunks.count, all);
    for (uint32_t i = 0; kept && i < self->plans.chunks.count; i++) {
        ug_terrain_chunk *chunk = &all->items[all->count++];
        *chunk = name_chunk(self, &self->plans.chunks.items[i]);
        const ug_terrain_chunk *old = find_chunk(self->terrain->current, chunk);
        chunk->result = old ? ug_result_retain(old->result) : NULL;
        kept = old ? count_bytes(self, old->result) : UG_PUSH(&self->build, &self->missing, i);
    }
    return kept;
}

static const ug_result *make_result(ug_build *build, const ug_terrain *terrain,
                                    const ug_chunk_plan *plan, ug_point origin,
                                    const ug_chunk_content *content)
{
    const ug_terrain_context *land = &terrain->land;
    const ug_extent extent = ug_chunk_extent(land->def, plan->level, plan->at, 0);
    ug_result *result = ug_result_create(build);
    if (!result || !ug_terrain_add_ground(build, plan, content, result)
        || !ug_terrain_add_border(build, &extent, origin,
                                  UG_CHUNK_MARGIN * ug_cell_size_at(land->def, plan->level), result)
        || !ug_variant_cache_add_instances(build, &land->variants, &content->plants, result)
        || !ug_result_finish(build, result)) {
        return NULL;
    }
    ug_result_borrow(result, terrain->view.shared);
    return result;
}

/* Each result owns its memory, and so comes from a build of its own. */
static void build_chunk(void *context, uint32_t index, uint32_t worker)
{
    work *self = context;
    const ug_terrain_context *land = &self->terrain->land;
    const ug_chunk_plan *plan = &self->plans.chunks.items[self->missing.items[index]];
    ug_terrain_chunk *chunk = &self->update->all.items[self->missing.items[index]];
    ug_build own;
    ug_build_begin(&own, self->build.runtime, land->seed);
    ug_chunk_content content;
    if (ug_terrain_build_chunk(&own, land, &self->workers[worker], plan, chunk->origin, &content)
        && content.ground.index_count > 0) {
        chunk->result = make_result(&own, self->terrain, plan, chunk->origin, &content);
        count_bytes(self, chunk->result);
    }
    ug_error error;
    if (!ug_build_end(&own, &error)) {
        ug_report(&self->build, error.status, self->terrain->where, "%s", error.message);
    }
}

static bool build_missing(work *self)
{
    if (self->missing.count == 0) {
        return true;
    }
    self->workers = ug_terrain_workers(&self->build, &self->terrain->land, &self->update->field);
    return self->workers
        && ug_parallel_for(&self->build, (uint32_t)self->missing.count, build_chunk, self);
}

/* Lists the chunks of `from` that have a surface, and that `unless` does not have. */
static bool list_chunks(work *self, const ug_update *from, const ug_update *unless,
                        ug_chunk_list *list)
{
    const uint32_t count = from ? from->all.count : 0;
    if (!make_list(self, count, list)) {
        return false;
    }
    for (uint32_t i = 0; i < count; i++) {
        if (from->all.items[i].result && !find_chunk(unless, &from->all.items[i])) {
            list->items[list->count++] = from->all.items[i];
        }
    }
    return true;
}

static bool list_changes(work *self)
{
    ug_update *update = self->update;
    const ug_update *current = self->terrain->current;
    qsort(update->all.items, update->all.count, sizeof(ug_terrain_chunk), by_id);
    update->bytes = (uint64_t)ug_atomic_load(&self->bytes);
    return list_chunks(self, update, NULL, &update->shown)
        && list_chunks(self, update, current, &update->fresh)
        && list_chunks(self, current, update, &update->gone);
}

static bool goes_on(void *user, const char *stage, float fraction)
{
    (void)stage;
    (void)fraction;
    return !ug_atomic_load(user);
}

static ug_location locate_field(void *user, const void *field)
{
    (void)field;
    return ((const ug_terrain *)user)->where;
}

void ug_update_run(void *context)
{
    ug_terrain *terrain = context;
    ug_update *update = terrain->running;
    work self = {.terrain = terrain, .update = update};
    ug_build *build = &self.build;
    ug_build_begin(build, terrain->runtime, terrain->land.seed);
    build->worker_count = terrain->threads;
    build->progress = goes_on;
    build->progress_user = &update->is_cancelled;
    build->locate = locate_field;
    build->locate_user = terrain;
    (void)(ug_plan_view(build, terrain->land.def, &update->field, update->viewer, update->heading,
                        &self.plans)
           && keep_unchanged(&self) && build_missing(&self) && list_changes(&self));
    ug_build_end(build, &update->error);
    ug_atomic_store(&update->is_done, 1);
}

void ug_update_free(ug_terrain *terrain, ug_update *update)
{
    if (!update) {
        return;
    }
    for (uint32_t i = 0; i < update->all.count; i++) {
        ug_result_release(update->all.items[i].result);
    }
    ug_arena_free(&terrain->arena, update->all.items);
    ug_arena_free(&terrain->arena, update->shown.items);
    ug_arena_free(&terrain->arena, update->fresh.items);
    ug_arena_free(&terrain->arena, update->gone.items);
    ug_arena_free(&terrain->arena, update);
}
