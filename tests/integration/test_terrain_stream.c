/* Streaming, editing and asking a terrain. The argument is how many kilometres to fly. */
#include "oracle/joined_mesh.h"
#include "support/fields.h"
#include "support/scripts.h"

#define HILLS "12 * f.perlin { size = 60, flat = true } - f.y"
#define SMALL "view = { 192, 128, 192 }, levels = 2, detail = 1"
#define PLANTS \
    "plants = ug.scatter { spacing = 5, max_slope = 25, sink = 0, species = { " \
    "ug.species { script = ug.lsystem_tree { iterations = 2 }, variants = 2 } } }"

static int kilometres = 2;
static ug_atomic held_bytes;

static void *allocate(void *user, size_t size)
{
    ug_atomic_add(user, (int64_t)size);
    return malloc(size);
}

static void release(void *user, void *memory, size_t size)
{
    ug_atomic_add(user, -(int64_t)size);
    free(memory);
}

static int open_runtime(void **state)
{
    const ug_runtime_options options = {
        .size = sizeof options, .threads = 2, .allocator = {allocate, release, &held_bytes}};
    *state = ug_runtime_create(&options, NULL);
    return !*state;
}

static int close_runtime(void **state)
{
    ug_runtime_destroy(*state);
    return ug_atomic_load(&held_bytes) != 0;
}

static const ug_terrain_view *settle(ug_terrain *terrain, ug_point position, double seconds)
{
    const ug_viewer viewer = {
        .size = sizeof viewer, .position = position, .seconds = seconds, .waits = true};
    const ug_terrain_view *view = ug_terrain_tick(terrain, &viewer, NULL);
    require(view && view->is_settled && !view->error);
    return view;
}

static uint64_t hash_of(const ug_terrain_view *view)
{
    uint64_t hash = 0;
    for (uint32_t i = 0; i < view->chunk_count; i++) {
        hash += ug_result_hash(view->chunks[i].result);
    }
    return hash;
}

static void require_closed(const ug_terrain_view *view)
{
    joined_mesh mesh = {0};
    joined_add_view(&mesh, view);
    const ug_point min = {(floor(view->viewer.x / 64) - 1) * 64, -64,
                          (floor(view->viewer.z / 64) - 1) * 64};
    assert_int_equal(
        joined_count_edges(&mesh, min, (ug_point){min.x + 192, 64, min.z + 192}, 0).open, 0);
    joined_free(&mesh);
}

TEST(memory_stays_flat_over_a_flight)
{
    ug_terrain *terrain = open_terrain(*state, HILLS, SMALL ", " PLANTS);
    int64_t early = 0, most = 0;
    for (int metres = 0; metres < 1000 * kilometres; metres += 50) {
        const ug_point at = {0.8 * metres, 10, 0.6 * metres};
        const ug_terrain_brush drill = {
            .size = sizeof drill, .from = at, .to = {at.x, -20, at.z}, .radius = 3, .seconds = 2};
        require(ug_terrain_edit(terrain, &drill, NULL));
        const ug_terrain_view *view = settle(terrain, at, 1);
        assert_true(fabs(view->origin.x - at.x) <= 1024 && fmod(view->origin.x, 1024) == 0);
        most = UG_MAX(most, ug_atomic_load(&held_bytes));
        early = metres < 1000 ? most : early;
    }
    print_message("at most %d KiB in the first km, and %d KiB in all\n", (int)(early >> 10),
                  (int)(most >> 10));
    assert_true(most < early * 5 / 4);
    ug_terrain_close(terrain);
}

/* A host that knows only what has arrived and left must have just the chunks of the view. */
TEST(chunks_arrive_over_ticks_and_swap_in_one)
{
    ug_terrain *terrain = open_terrain(*state, HILLS, SMALL);
    ug_viewer viewer = {.size = sizeof viewer, .most_arrivals = 3};
    uint64_t known = 0, shown = 0;
    for (int swaps = 0; swaps < 4; ug_thread_yield()) {
        const ug_terrain_view *view = ug_terrain_tick(terrain, &viewer, NULL);
        require(view && !view->error && view->arriving_count <= 3);
        for (uint32_t i = 0; i < view->arriving_count; i++) {
            known += view->arriving[i].id;
        }
        for (uint32_t i = 0; i < view->leaving_count; i++) {
            known -= view->leaving[i].id;
            assert_true(view->leaving[i].result->component_count > 0);
        }
        shown = view->has_changed ? known : shown;
        uint64_t listed = 0;
        for (uint32_t i = 0; i < view->chunk_count; i++) {
            listed += view->chunks[i].id;
        }
        assert_int_equal(listed, shown);
        if (view->has_changed) {
            require_closed(view);
            viewer.position.x += 70;
            swaps++;
        }
    }
    ug_terrain_tick(terrain, &viewer, NULL);
    ug_terrain_close(terrain); /* in the middle of an update */
}

/* The ids of the chunks that a host holds, whether it shows them yet or not. */
typedef struct held_chunks {
    uint64_t ids[1024];
    uint32_t count;
} held_chunks;

static uint32_t find_held(const held_chunks *held, uint64_t id)
{
    uint32_t i = 0;
    while (i < held->count && held->ids[i] != id) {
        i++;
    }
    return i;
}

static const ug_terrain_view *tick_as_host(ug_terrain *terrain, const ug_viewer *viewer,
                                           held_chunks *held)
{
    const ug_terrain_view *view = ug_terrain_tick(terrain, viewer, NULL);
    require(view && !view->error);
    for (uint32_t i = 0; i < view->arriving_count; i++) {
        require(held->count < UG_COUNT(held->ids)
                && find_held(held, view->arriving[i].id) == held->count);
        held->ids[held->count++] = view->arriving[i].id;
    }
    for (uint32_t i = 0; i < view->leaving_count; i++) {
        const uint32_t index = find_held(held, view->leaving[i].id);
        require(index < held->count && view->leaving[i].result->component_count > 0);
        held->ids[index] = held->ids[--held->count];
    }
    return view;
}

/* The viewer waits far away, where the early chunks are of use, or back where it came from. */
TEST(a_tick_that_waits_overtakes_chunks_that_are_arriving)
{
    const double targets[] = {5000, 320, 0};
    for (size_t i = 0; i < 2 * UG_COUNT(targets); i++) {
        ug_terrain *terrain = open_terrain(*state, HILLS, SMALL);
        held_chunks held = {0};
        const ug_viewer first = {.size = sizeof first, .waits = true};
        if (i % 2) {
            tick_as_host(terrain, &first, &held);
        }
        const ug_viewer slow = {.size = sizeof slow, .position.x = 300, .most_arrivals = 1};
        for (const uint32_t shown = held.count; held.count < shown + 3; ug_thread_yield()) {
            assert_false(tick_as_host(terrain, &slow, &held)->has_changed);
        }
        const ug_viewer last = {.size = sizeof last, .position.x = targets[i / 2], .waits = true};
        const ug_terrain_view *view = tick_as_host(terrain, &last, &held);
        assert_true(view->is_settled && view->has_changed && view->viewer.x == last.position.x);
        assert_int_equal(held.count, view->chunk_count);
        for (uint32_t chunk = 0; chunk < view->chunk_count; chunk++) {
            assert_true(find_held(&held, view->chunks[chunk].id) < held.count);
        }
        ug_terrain *direct = open_terrain(*state, HILLS, SMALL);
        assert_int_equal(hash_of(view), hash_of(settle(direct, last.position, 0)));
        ug_terrain_close(direct);
        if (i % 2) {
            assert_false(tick_as_host(terrain, &last, &held)->has_changed);
        }
        ug_terrain_close(terrain);
    }
}

TEST(an_edit_rebuilds_only_what_it_touches_and_can_heal)
{
    ug_terrain *terrain = open_terrain(*state, HILLS, SMALL);
    const ug_point at = {16, 0, 16}, deep = {16, -40, 16};
    const uint64_t before = hash_of(settle(terrain, at, 0));
    ug_terrain_brush drill = {
        .size = sizeof drill, .from = {16, 20, 16}, .to = deep, .radius = 4, .seconds = 3};
    require(ug_terrain_edit(terrain, &drill, NULL));
    assert_near(ug_terrain_density(terrain, deep, NULL), -4, 1e-6);
    assert_near(ug_terrain_cast(terrain, drill.from, (ug_vec3){0, -1, 0}, 500), 64, 0.02);
    const ug_terrain_view *view = settle(terrain, at, 2);
    assert_in_range(view->arriving_count, 2, 3);
    require_closed(view);
    assert_int_equal(hash_of(settle(terrain, at, 1.5)), before);

    const ug_terrain_brush bridge = {
        .size = sizeof bridge, .from = {-60, 45, 0}, .to = {90, 45, 64}, .radius = 5, .adds = true};
    require(ug_terrain_edit(terrain, &bridge, NULL));
    require_closed(settle(terrain, at, 1e6));
    assert_near(ug_terrain_density(terrain, bridge.to, NULL), 5, 1e-6);
    ug_error error;
    drill.radius = NAN;
    assert_false(ug_terrain_edit(terrain, &drill, &error));
    assert_int_equal(error.status, UG_ERROR_ARGUMENT);
    ug_terrain_close(terrain);
}

TEST(only_near_chunks_collide_and_plants_stand_on_the_ground)
{
    ug_terrain *terrain = open_terrain(*state, HILLS, SMALL ", collision_distance = 10, " PLANTS);
    const ug_terrain_view *view = settle(terrain, (ug_point){1e7 + 16, 0, 16}, 0);
    static ug_point feet[4000];
    size_t count = 0, colliding = 0;
    for (const ug_terrain_chunk *chunk = view->chunks; chunk < view->chunks + view->chunk_count;
         chunk++) {
        colliding += chunk->result->components[0].mesh.collision.index_count > 0;
        for (uint32_t i = 1; i < chunk->result->component_count; i++) {
            const ug_component *plants = &chunk->result->components[i];
            for (uint32_t j = 0; j < plants->instance_count; j++) {
                const ug_vec3 foot = plants->instances[j].position;
                feet[count] = (ug_point){chunk->origin.x + foot.x, chunk->origin.y + foot.y,
                                         chunk->origin.z + foot.z};
                /* The outermost cells are stretched to the view's sides. */
                const bool is_inside =
                    fmax(fabs(feet[count].x - 1e7 - 32), fabs(feet[count].z - 32)) < 92;
                assert_near(ug_terrain_density(terrain, feet[count++], NULL), 0,
                            is_inside ? 0.1 : 1);
            }
        }
    }
    assert_in_range(colliding, 1, 2);
    assert_in_range(count, 500, 900);
    for (size_t i = 0; i < count; i++) {
        for (size_t j = 0; j < i; j++) {
            require(hypot(feet[i].x - feet[j].x, feet[i].z - feet[j].z) > 4.99);
        }
    }
    const ug_result *kept = ug_result_retain(view->chunks[0].result);
    ug_terrain_close(terrain);
    assert_true(ug_result_hash(kept) != 0);
    ug_result_release(kept);
}

TEST(queries_find_the_way_along_a_gorge)
{
    ug_terrain *terrain = open_terrain(*state, "f.union(f.abs(f.x - 100) - 12, -f.y)", SMALL);
    ug_point at = {0, 20, 0};
    ug_vec3 heading, normal;
    assert_false(ug_terrain_find_spawn(terrain, 13, &at, &heading));
    assert_true(at.x == 0 && ug_terrain_find_spawn(terrain, 8, &at, &heading));
    assert_true(fabs(at.x - 100) < 4 && at.y == 20 && fabsf(heading.z) > 0.99F);
    assert_near(ug_terrain_cast(terrain, (ug_point){100, 20, 0}, (ug_vec3){3, 0, 4}, 99), 20, 0.02);
    assert_near(ug_terrain_cast(terrain, at, heading, 1e5F), -1, 0);
    assert_near(ug_terrain_cast(terrain, (ug_point){0}, heading, 1), 0, 0);
    assert_near(ug_terrain_density(terrain, (ug_point){112, 20, 0}, &normal), 0, 0);
    assert_near(normal.x, -1, 1e-6);

    ug_color pixels[40][50];
    require(ug_terrain_draw_map(terrain, (ug_point){110, 2, 0}, 1, &(ug_image){pixels[0], 50, 40},
                                NULL));
    for (int x = 0; x < 50; x++) {
        assert_int_equal(pixels[39][x].g > 80, x > 3 && x < 27);
    }
    ug_terrain_close(terrain);
}

TEST(a_failed_update_keeps_the_chunks)
{
    ug_terrain *terrain = open_terrain(*state, "(500 - f.x) ^ 0.5 - f.y", SMALL);
    const uint64_t before = hash_of(settle(terrain, (ug_point){0}, 0));
    const ug_viewer viewer = {.size = sizeof viewer, .position = {500, 0, 0}, .waits = true};
    const ug_terrain_view *view = ug_terrain_tick(terrain, &viewer, NULL);
    require(view && view->error);
    assert_contains(view->error->message, "test.lua:1: the field yields NaN at 5");
    assert_int_equal(hash_of(view), before);
    settle(terrain, (ug_point){100, 0, 0}, 0);
    ug_terrain_close(terrain);

    ug_error error;
    const ug_request cave = {.size = sizeof cave, .source = "return ug.cave {}"};
    assert_null(ug_terrain_open(*state, &cave, &error));
    assert_contains(error.message, "cannot be streamed");
}

TEST(a_failure_while_overtaking_shows_the_chunks_that_were_arriving)
{
    ug_terrain *terrain = open_terrain(*state, "(500 - f.x) ^ 0.5 - f.y", SMALL);
    held_chunks held = {0};
    ug_viewer viewer = {.size = sizeof viewer, .most_arrivals = 1};
    while (held.count == 0) {
        tick_as_host(terrain, &viewer, &held);
        ug_thread_yield();
    }
    viewer.position.x = 500;
    viewer.waits = true;
    const ug_terrain_view *view = ug_terrain_tick(terrain, &viewer, NULL);
    require(view && view->error && view->has_changed && view->viewer.x == 0);
    assert_contains(view->error->message, "NaN");
    assert_int_equal(held.count + view->arriving_count, view->chunk_count);
    ug_terrain_close(terrain);
}

#define WITH_RUNTIME(test) cmocka_unit_test_setup_teardown(test, open_runtime, close_runtime)

TEST(plants_without_room_are_warned_of_once)
{
    const ug_result *result =
        script_generate("return ug.terrain { field = -ug.field.y, view = { 64, 64, 64 }, "
                        "plants = ug.scatter { spacing = 20, density = 1000 } }");
    assert_int_equal(result->warning_count, 1);
    assert_contains(result->warnings[0], "leaves room for only");
    ug_result_release(result);
}

int main(int argc, char **argv)
{
    kilometres = argc > 1 ? atoi(argv[1]) : kilometres;
    const struct CMUnitTest tests[] = {
        WITH_RUNTIME(memory_stays_flat_over_a_flight),
        WITH_RUNTIME(chunks_arrive_over_ticks_and_swap_in_one),
        WITH_RUNTIME(a_tick_that_waits_overtakes_chunks_that_are_arriving),
        WITH_RUNTIME(an_edit_rebuilds_only_what_it_touches_and_can_heal),
        cmocka_unit_test(plants_without_room_are_warned_of_once),
        WITH_RUNTIME(only_near_chunks_collide_and_plants_stand_on_the_ground),
        WITH_RUNTIME(queries_find_the_way_along_a_gorge),
        WITH_RUNTIME(a_failed_update_keeps_the_chunks),
        WITH_RUNTIME(a_failure_while_overtaking_shows_the_chunks_that_were_arriving),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
