/* Background builds. Tests wait for events, never for a time. */
#include "core/random.h"
#include "support/testing.h"

#include <stdio.h>
#include <undergrowth/plugin.h>

typedef struct host {
    ug_runtime *runtime;
    ug_world *world;
    ug_atomic bytes, reads, is_full;
    ug_atomic version; /* of pole.lua: 0 is missing, 1 broken, and any other its height */
    ug_event events[64];
    uint32_t event_count, begun[2048], ready_count;
    bool destroys; /* actors from within their events, now and then */
} host;

static void *allocate(void *user, size_t size)
{
    if (ug_atomic_load(&((host *)user)->is_full)) {
        return NULL;
    }
    ug_atomic_add(&((host *)user)->bytes, (int64_t)size);
    return malloc(size);
}

static void release(void *user, void *memory, size_t size)
{
    ug_atomic_add(&((host *)user)->bytes, -(int64_t)size);
    free(memory);
}

enum { FILE_SIZE = 200 };

static int64_t file_size(void *user, const char *path)
{
    return strcmp(path, "pole.lua") != 0 || ug_atomic_load(&((host *)user)->version) > 0 ? FILE_SIZE
                                                                                         : -1;
}

static bool file_read(void *user, const char *path, void *buffer, size_t size)
{
    host *self = user;
    char text[FILE_SIZE + 1];
    int version = (int)ug_atomic_load(&self->version);
    int length = strcmp(path, "endless.lua") == 0
                   ? snprintf(text, sizeof text, "while true do end")
                   : snprintf(text, sizeof text,
                              "return ug.lsystem_tree { axiom = 'F[+F]F', step = %d / 2, foliage = "
                              "{ count = ug.param('leaves', 9) } }",
                              version == 1 ? -1 : version);
    memset(text + length, ' ', size - (size_t)length);
    memcpy(buffer, text, size);
    ug_atomic_add(&self->reads, 1);
    return true;
}

static void on_event(void *user, const ug_event *event)
{
    host *self = user;
    self->events[self->event_count++ % UG_COUNT(self->events)] = *event;
    uint32_t *begun = &self->begun[event->actor.index];
    assert_true((*begun == event->actor.generation)
                == (event->kind == UG_EVENT_SECTION || event->kind == UG_EVENT_READY));
    *begun = event->kind <= UG_EVENT_SECTION ? event->actor.generation : 0;
    self->ready_count += event->kind == UG_EVENT_READY;
    if (self->destroys && ug_hash(0, self->event_count) % 97 == 0) {
        ug_actor_destroy(self->world, event->actor);
        assert_true(event->result ? event->result->component_count == 1
                                  : event->error->status != UG_OK);
    }
}

/* A host's job system at its simplest: a thread for each task. */
static void *start_thread(void *user, ug_task *task, void *context)
{
    (void)user;
    ug_thread *thread = malloc(sizeof *thread);
    require(thread && ug_thread_start(thread, task, context));
    return thread;
}

static void join_thread(void *user, void *handle)
{
    (void)user;
    ug_thread_join(handle);
    free(handle);
}

static host *open_host(ug_world_options options, bool brings_jobs)
{
    host *self = calloc(1, sizeof *self);
    require(self);
    self->version.value = 2;
    ug_runtime_options runtime = {.size = sizeof runtime,
                                  .threads = 3,
                                  .allocator = {allocate, release, self},
                                  .files = {file_size, file_read, self},
                                  .limits = {.script_seconds = 1e4, .build_seconds = 1e4}};
    runtime.jobs = brings_jobs ? (ug_job_system){start_thread, join_thread, NULL} : runtime.jobs;
    options.size = sizeof options;
    options.event = on_event;
    options.event_user = self;
    self->runtime = ug_runtime_create(&runtime, NULL);
    self->world = ug_world_create(self->runtime, &options, NULL);
    return self;
}

static void close_host(host *self)
{
    ug_world_destroy(self->world);
    ug_runtime_destroy(self->runtime);
    assert_int_equal(self->bytes.value, 0);
    free(self);
}

static ug_actor spawn(host *self, const char *script, uint64_t seed, float priority)
{
    return ug_actor_spawn(
        self->world,
        &(ug_actor_options){
            .size = sizeof(ug_actor_options), .script = script, .seed = seed, .priority = priority},
        NULL);
}

static void settle(host *self)
{
    while (ug_world_tick(self->world, 1) > 0) {
        ug_thread_yield();
    }
}

static const ug_actor_info *tick_until(host *self, ug_actor actor, ug_actor_state state,
                                       uint32_t revision)
{
    while (ug_actor_get(self->world, actor)->state != state
           || ug_actor_get(self->world, actor)->revision < revision) {
        ug_world_tick(self->world, 1);
        ug_thread_yield();
    }
    return ug_actor_get(self->world, actor);
}

TEST(a_spent_budget_hands_over_one_section_a_tick)
{
    host *self = open_host((ug_world_options){0}, false);
    ug_actor actor = spawn(self, "pole.lua", 1, 0);
    for (uint32_t before = 0; ug_world_tick(self->world, 0) > 0; before = self->event_count) {
        assert_in_range(self->event_count, before, before + 1);
        assert_null(ug_actor_get(self->world, actor)->result);
    }
    /* Bark and leaves at three levels, and the impostor. */
    assert_int_equal(self->event_count, 1 + 7 + 1);
    assert_true(self->events[4].kind == UG_EVENT_SECTION && self->events[4].lod == 1
                && self->events[4].section == 1);
    assert_ptr_equal(self->events[8].result, ug_actor_get(self->world, actor)->result);
    close_host(self);
}

TEST(builds_start_by_priority_and_a_change_cancels_its_build)
{
    host *self = open_host((ug_world_options){.builds = 1, .reload_seconds = -1}, false);
    ug_actor blocker = spawn(self, "endless.lua", 0, 9);
    ug_actor low = spawn(self, "pole.lua", 1, 1);
    spawn(self, "endless.lua", 1, 2);
    ug_actor raised = spawn(self, "pole.lua", 2, 0);
    while (!ug_actor_get(self->world, blocker)->stage) {
        ug_world_tick(self->world, 1);
    }
    ug_actor_set_priority(self->world, raised, 5);
    ug_actor_set_script(self->world, blocker, "pole.lua");
    tick_until(self, raised, UG_ACTOR_READY, 1);
    assert_int_equal(ug_actor_get(self->world, low)->state, UG_ACTOR_BUILDING);
    close_host(self);
}

TEST(equal_inputs_share_a_result_which_is_cached_up_to_the_cap)
{
    for (uint64_t cap = 1; cap < 1 << 21; cap <<= 20) {
        host *self = open_host((ug_world_options){.cache_bytes = cap, .reload_seconds = -1}, false);
        ug_actor first = spawn(self, "pole.lua", 1, 0);
        ug_actor second = spawn(self, "pole.lua", 1, 0);
        settle(self);
        assert_ptr_equal(ug_actor_get(self->world, first)->result,
                         ug_actor_get(self->world, second)->result);
        assert_int_equal(ug_atomic_load(&self->reads), 1);
        ug_actor_destroy(self->world, first);
        ug_actor_destroy(self->world, second);
        spawn(self, "pole.lua", 1, 0);
        settle(self);
        assert_int_equal(ug_atomic_load(&self->reads), cap == 1 ? 2 : 1);
        close_host(self);
    }
}

TEST(scripts_reload_and_failures_keep_the_last_good_meshes)
{
    host *self = open_host((ug_world_options){.reload_seconds = 1e-4}, false);
    ug_actor actor = spawn(self, "pole.lua", 1, 0);
    const ug_result *first = tick_until(self, actor, UG_ACTOR_READY, 1)->result;
    ug_atomic_store(&self->version, 1);
    assert_contains(tick_until(self, actor, UG_ACTOR_FAILED, 1)->error->message,
                    "pole.lua:1: 'step' is -0.5");
    assert_ptr_equal(ug_actor_get(self->world, actor)->result, first);
    ug_atomic_store(&self->version, 0);
    ug_world_build(self->world, NULL);
    assert_contains(tick_until(self, actor, UG_ACTOR_FAILED, 1)->error->message, "cannot open");
    ug_atomic_store(&self->version, 8);
    assert_near(tick_until(self, actor, UG_ACTOR_READY, 2)->result->bounds.max.y, 8, 1);
    close_host(self);
}

TEST(levels_of_detail_go_by_distance_and_scale)
{
    ug_lod lods[] = {{.distance = 0}, {.distance = 10}, {.distance = 20}};
    ug_mesh mesh = {.lods = lods, .lod_count = 3, .bounds = {{-1, 0, -1}, {1, 5, 1}}};
    ug_transform moved = {.position = {100, 0, 0}};
    assert_int_equal(ug_pick_lod(&mesh, moved, (ug_vec3){110, 2, 0}), 0);
    assert_int_equal(ug_pick_lod(&mesh, moved, (ug_vec3){112, 2, 0}), 1);
    assert_int_equal(ug_pick_lod(&mesh, moved, (ug_vec3){0, 0, 0}), 2);
    moved.scale = (ug_vec3){6, 6, 6};
    assert_int_equal(ug_pick_lod(&mesh, moved, (ug_vec3){0, 0, 0}), 1);
}

static void change_at_random(host *self, ug_random *random, ug_actor actor)
{
    char count[16];
    snprintf(count, sizeof count, "%d", (int)ug_random_below(random, 5) - 1);
    switch (ug_random_below(random, 6)) {
    case 0: ug_actor_destroy(self->world, actor); break;
    case 1: ug_actor_set_seed(self->world, actor, ug_random_below(random, 50)); break;
    case 2: ug_actor_set(self->world, actor, "leaves", count); break;
    case 3: ug_actor_set_priority(self->world, actor, ug_random_range(random, 0, 1)); break;
    case 4:
        ug_actor_set_transform(self->world, actor, (ug_transform){.position = {1, 2, 3}});
        break;
    default: ug_world_tick(self->world, 0.05);
    }
}

TEST(a_build_that_cannot_even_be_ordered_sends_its_failure)
{
    host *self = open_host((ug_world_options){0}, false);
    const ug_actor actor = spawn(self, "pole.lua", 1, 0);
    ug_atomic_add(&self->is_full, 1);
    settle(self);
    assert_int_equal(self->event_count, 1);
    assert_int_equal(self->events[0].kind, UG_EVENT_FAILED);
    assert_int_equal(self->events[0].error->status, UG_ERROR_MEMORY);
    ug_atomic_add(&self->is_full, -1);
    ug_actor_set_seed(self->world, actor, 2);
    settle(self);
    assert_int_equal(self->ready_count, 1);
    close_host(self);
}

TEST(a_thousand_actors_come_and_go_and_leave_no_memory_behind)
{
    for (int brings_jobs = 0; brings_jobs < 2; brings_jobs++) {
        host *self = open_host(
            (ug_world_options){.builds = 3, .cache_bytes = 200000, .reload_seconds = 0.002},
            brings_jobs);
        self->destroys = true;
        ug_random random = {7};
        ug_actor actors[1000];
        for (uint32_t i = 0; i < UG_COUNT(actors); i++) {
            actors[i] = spawn(self, "pole.lua", ug_random_below(&random, 50), 0);
            for (int changes = 0; changes < 5; changes++) {
                change_at_random(self, &random, actors[ug_random_below(&random, i + 1)]);
            }
            if (i % 250 == 100) {
                ug_atomic_add(&self->version, 1);
                settle(self);
            }
        }
        ug_world_reload(self->world);
        settle(self);
        assert_true(self->ready_count > 500);
        for (ug_actor actor = {0}; (actor = ug_world_next(self->world, actor)).generation;) {
            const ug_actor_info *info = ug_actor_get(self->world, actor);
            bool is_valid = info->setting_count == 0 || info->settings[0].value[0] != '-';
            assert_true(is_valid
                            ? info->result->seed == info->seed && info->result->bounds.max.y > 5.9F
                            : info->state == UG_ACTOR_FAILED);
            ug_actor_set_seed(self->world, actor, actor.index + 100);
        }
        ug_world_tick(self->world, 0);
        close_host(self);
    }
}

RUN_TESTS(cmocka_unit_test(a_spent_budget_hands_over_one_section_a_tick),
          cmocka_unit_test(builds_start_by_priority_and_a_change_cancels_its_build),
          cmocka_unit_test(equal_inputs_share_a_result_which_is_cached_up_to_the_cap),
          cmocka_unit_test(scripts_reload_and_failures_keep_the_last_good_meshes),
          cmocka_unit_test(levels_of_detail_go_by_distance_and_scale),
          cmocka_unit_test(a_build_that_cannot_even_be_ordered_sends_its_failure),
          cmocka_unit_test(a_thousand_actors_come_and_go_and_leave_no_memory_behind))
