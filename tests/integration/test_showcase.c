/* The showcase's cave and hill are each cut to fit the other. */
#include "core/random.h"
#include "core/vec.h"
#include "oracle/navigation.h"
#include "support/scripts.h"

enum { MAX_COMPONENTS = 400 };

static const ug_vec3 mouth = {-38, -1, 0};

/* Both actors as one result, of which only the meshes count. */
typedef struct scene {
    const ug_result *hill, *dungeon;
    ug_component components[MAX_COMPONENTS];
    ug_result both;
} scene;

static int open_scene(void **state)
{
    static scene self;
    self.dungeon = script_generate("scripts/levels/showcase/dungeon.lua", .seed = 1);
    self.hill = script_generate(
        "scripts/levels/showcase/hill.lua", .seed = 1,
        .settings = {{"plants", "false"}, {"region", "{ from = { -64, -32, -32 }, size = 64 }"}});
    const uint32_t count = self.hill->component_count;
    require(count + self.dungeon->component_count <= MAX_COMPONENTS);
    memcpy(self.components, self.hill->components, count * sizeof(ug_component));
    memcpy(self.components + count, self.dungeon->components,
           self.dungeon->component_count * sizeof(ug_component));
    self.both = *self.dungeon;
    self.both.components = self.components;
    self.both.component_count += count;
    self.both.bounds = ug_bounds_join(self.hill->bounds, self.dungeon->bounds);
    *state = &self;
    return 0;
}

static int close_scene(void **state)
{
    const scene *self = *state;
    ug_result_release(self->hill);
    ug_result_release(self->dungeon);
    return 0;
}

TEST(every_room_can_be_reached_from_the_meadow)
{
    const scene *self = *state;
    ug_marker markers[100] = {{"start", "", ug_transform_at(ug_v3(-58, -4.2F, 0))}};
    ug_result walked = self->both;
    walked.markers = markers;
    walked.marker_count = 1;
    for (uint32_t i = 0; i < self->dungeon->marker_count; i++) {
        if (strcmp(self->dungeon->markers[i].kind, "room") == 0) {
            markers[walked.marker_count++] = self->dungeon->markers[i];
        }
    }
    assert_int_equal(walked.marker_count, 7);
    assert_int_equal(count_unreachable_markers(&walked, (navigator){0.4F, 1.8F, 0.45F, 45}), 0);
}

/* After Möller and Trumbore, 1997. The distance, or -1 for a miss or a face seen from behind. */
static float meet_front(const ug_vec3 corners[3], ug_vec3 from, ug_vec3 way)
{
    const ug_vec3 first = ug_sub(corners[1], corners[0]), second = ug_sub(corners[2], corners[0]);
    const ug_vec3 off = ug_sub(from, corners[0]), p = ug_cross(way, second),
                  q = ug_cross(off, first);
    const float area = ug_dot(first, p), u = ug_dot(off, p) / area, v = ug_dot(way, q) / area;
    return area > 0 && u > -1e-4F && v > -1e-4F && u + v < 1.0001F ? ug_dot(second, q) / area : -1;
}

static size_t gather_faces(const ug_result *result, ug_vec3 (*faces)[3], size_t most)
{
    size_t count = 0;
    for (uint32_t i = 0; i < result->component_count; i++) {
        const ug_collision *mesh = &result->components[i].mesh.collision;
        for (uint32_t j = 0; !result->components[i].instances && j < mesh->index_count; j += 3) {
            for (int k = 0; k < 3; k++) {
                faces[count][k] = mesh->positions[mesh->indices[j + k]];
            }
            count += ug_distance(faces[count][0], mouth) < 30;
            require(count < most);
        }
    }
    return count;
}

/* A ray through a gap would go on into the rock, where there are no faces. */
TEST(no_gap_lies_along_the_rim)
{
    enum { MAX_FACES = 60000, RAYS = 3000 };
    static ug_vec3 faces[MAX_FACES][3];
    const size_t count = gather_faces(&((const scene *)*state)->both, faces, MAX_FACES);
    ug_random random = {1};
    int inside = 0;
    for (int i = 0; i < RAYS; i++) {
        /* From above and the sides, so that none runs along the cave and out of reach. */
        const ug_vec3 from = {-52, 9, i % 2 ? -7 : 7};
        ug_vec3 to = mouth;
        to.y += ug_random_range(&random, -9, 5);
        to.z += ug_random_range(&random, -10, 10);
        float nearest = FLT_MAX;
        for (size_t j = 0; j < count; j++) {
            const float distance = meet_front(faces[j], from, ug_sub(to, from));
            nearest = distance > 0 ? ug_min(nearest, distance) : nearest;
        }
        require(nearest < FLT_MAX);
        inside += nearest > 1.25F;
    }
    assert_true(inside > RAYS / 100);
}

TEST(rooms_keep_under_the_ground)
{
    const ug_result *result =
        script_generate("return ug.dungeon { ground = 25 - ug.field.x, room_count = 12 }");
    assert_near(result_stat(result, "rooms"), 12, 0);
    assert_true(result->bounds.max.x < 25);
    ug_result_release(result);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_room_can_be_reached_from_the_meadow),
                                       cmocka_unit_test(no_gap_lies_along_the_rim),
                                       cmocka_unit_test(rooms_keep_under_the_ground)};
    return cmocka_run_group_tests(tests, open_scene, close_scene);
}
