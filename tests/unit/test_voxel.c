#include "core/random.h"
#include "oracle/reference_cave.h"
#include "support/testing.h"
#include "voxel/connected_components.h"

static void assert_same_grid(const ug_voxels *voxels, const reference_grid *reference)
{
    uint64_t open = 0;
    for (int z = 0; z < reference->size; z++) {
        for (int y = 0; y < reference->size; y++) {
            for (int x = 0; x < reference->size; x++) {
                require(ug_voxel_is_open(voxels, x, y, z) == reference_is_open(reference, x, y, z));
                open += reference_is_open(reference, x, y, z);
            }
        }
    }
    assert_int_equal(ug_voxels_count_open(voxels), open);
}

/* Long and short ones; each shape comes several times in a row where `repeats` says so. */
static void random_capsules(ug_random *random, int size, int repeats, ug_capsule *capsules,
                            int count)
{
    for (int i = 0; i < count; i++) {
        ug_capsule_shape *shape = &capsules[i].shape;
        shape->radius_squared = (int32_t)ug_random_below(random, size * size / 100 + 5);
        int room = size - 2 * (int)sqrt(shape->radius_squared);
        int longest = ug_random_below(random, 3) ? UG_MIN(room, 4) : room;
        for (int axis = 0; axis < 3; axis++) {
            shape->end[axis] = (int32_t)ug_random_below(random, 2 * longest - 1) - longest + 1;
        }
        *shape = capsules[i - i % repeats].shape;
        for (int axis = 0; axis < 3; axis++) {
            ug_span span = ug_capsule_extent(shape, axis);
            capsules[i].start[axis] =
                (int32_t)ug_random_below(random, size - span.last + span.first) - span.first;
        }
    }
}

TEST(carving_erosion_and_floating_rock_equal_the_reference)
{
    const int sizes[] = {16, 37, 64, 65, 80, 131};
    const float chances[] = {1, 0.3F, 0.5F, 0.77F, 0, 0.5F};
    for (size_t i = 0; i < UG_COUNT(sizes); i++) {
        ug_build *build = build_open(1 + i % 3, 1);
        ug_random random = {i};
        ug_capsule capsules[36];
        random_capsules(&random, sizes[i], i % 2 ? 3 : 1, capsules, UG_COUNT(capsules));
        reference_grid reference = reference_grid_create(sizes[i]);
        ug_voxels voxels;
        reference_carve(&reference, capsules, UG_COUNT(capsules));
        require(ug_voxels_create(build, sizes[i], sizes[i], sizes[i], &voxels));
        require(ug_voxels_carve(build, &voxels, capsules, UG_COUNT(capsules)));
        assert_same_grid(&voxels, &reference);
        for (uint64_t pass = 0; pass < (sizes[i] < 100 ? 3U : 1U); pass++) {
            const ug_erosion sides = {pass == 1 ? 0.1F : chances[i], chances[i],
                                      pass == 2 ? 0.8F : chances[i]};
            reference_erode(&reference, sides, pass);
            require(ug_voxels_erode(build, &voxels, sides, pass));
        }
        assert_same_grid(&voxels, &reference);
        reference_drop_floating(&reference);
        require(ug_voxels_drop_floating(build, &voxels));
        assert_same_grid(&voxels, &reference);
        free(reference.open);
        build_close(build);
    }
}

/* Noise, which has every kind of corner, from `first` to the far corner of the grid. */
static reference_grid fill_noise(ug_build *build, int size, int first, float share,
                                 ug_voxels *voxels)
{
    reference_grid reference = reference_grid_create(size);
    require(ug_voxels_create(build, size, size, size, voxels));
    for (int z = first; z < size; z++) {
        for (int y = first; y < size; y++) {
            for (int x = first; x < size; x++) {
                if (ug_unit(ug_hash_cell(build->seed, x, y, z)) < share) {
                    reference.open[(z * size + y) * size + x] = 1;
                    require(ug_voxels_open_box(build, voxels,
                                               (ug_voxel_box){{x, y, z}, {x + 1, y + 1, z + 1}}));
                }
            }
        }
    }
    return reference;
}

TEST(floating_rock_in_noise_equals_the_reference)
{
    for (int size = 64; size <= 70; size += 6) {
        ug_build *build = build_open(2, size);
        ug_voxels voxels;
        reference_grid reference = fill_noise(build, size, 0, 0.68F, &voxels);
        uint64_t before = ug_voxels_count_open(&voxels);
        reference_drop_floating(&reference);
        require(ug_voxels_drop_floating(build, &voxels));
        assert_same_grid(&voxels, &reference);
        assert_true(ug_voxels_count_open(&voxels) > before);
        free(reference.open);
        build_close(build);
    }
}

TEST(open_regions_join_by_faces_only)
{
    ug_build *build = build_open(2, 1);
    const ug_voxel_box boxes[] = {
        {{0, 0, 0}, {70, 20, 20}}, {{69, 20, 5}, {75, 40, 6}}, {{70, 20, 20}, {80, 30, 30}}};
    ug_voxels voxels;
    ug_voxel_components regions;
    require(ug_voxels_create(build, 80, 40, 33, &voxels));
    for (size_t i = 0; i < UG_COUNT(boxes); i++) {
        require(ug_voxels_open_box(build, &voxels, boxes[i]));
    }
    require(ug_voxel_components_find(build, &voxels, true, &regions));
    int roots = 0;
    for (uint32_t i = 1; i < regions.run_count; i++) {
        roots += regions.runs[i].region == i;
    }
    assert_int_equal(roots, 2);
    build_close(build);
}

static int by_position(const void *a, const void *b)
{
    return memcmp(a, b, 3 * sizeof(ug_vec3));
}

static void assert_same_surface(const ug_result *result, reference_triangle *reference,
                                size_t count)
{
    qsort(reference, count, sizeof *reference, by_position);
    size_t seen = 0;
    for (uint32_t i = 0; i < result->component_count; i++) {
        const ug_section *section = result->components[i].mesh.lods[0].sections;
        for (uint32_t j = 0; j < section->index_count; j += 3, seen++) {
            const uint32_t *at = &section->indices[j];
            reference_triangle key = {.positions = {section->positions[at[0]],
                                                    section->positions[at[1]],
                                                    section->positions[at[2]]}};
            const reference_triangle *expected =
                bsearch(&key, reference, count, sizeof key, by_position);
            require(expected);
            for (int k = 0; k < 3; k++) {
                assert_near(ug_distance(section->normals[at[k]], expected->normals[k]), 0, 1e-3);
            }
        }
    }
    assert_int_equal(seen, count);
}

static ug_result *mesh(ug_build *build, const ug_facets *facets)
{
    ug_result *result = ug_result_create(build);
    ug_material rock = {.name = "cave", .flags = UG_MATERIAL_INTERIOR};
    uint32_t material;
    require(result && ug_add_material(build, result, rock, &material));
    require(ug_facets_mesh(build, facets, "cave", material, result));
    return result;
}

TEST(the_surface_equals_the_reference_across_patches)
{
    for (int i = 0; i < 4; i++) {
        ug_build *build = build_open(2, i);
        ug_voxels voxels;
        reference_grid reference = fill_noise(build, 67, 53, 0.5F, &voxels);
        ug_facets facets = {.voxels = &voxels,
                            .origin = {30, 30, 30},
                            .voxel_size = 0.5F,
                            .jitter = 0.35F,
                            .smoothing = i < 3,
                            .weighting = i % 3,
                            .key = 7};
        size_t count;
        reference_triangle *triangles = reference_surface(&reference, &facets, &count);
        ug_result *result = mesh(build, &facets);
        assert_int_equal(result->component_count, 8);
        assert_same_surface(result, triangles, count);
        free(triangles);
        free(reference.open);
        build_close(build);
    }
}

TEST(the_surface_of_noise_is_valid_at_any_jitter)
{
    for (int i = 0; i < 12; i++) {
        ug_build *build = build_open(2, i);
        ug_voxels voxels;
        free(fill_noise(build, i < 6 ? 60 : 70, 46, 0.5F, &voxels).open);
        ug_facets facets = {.voxels = &voxels,
                            .voxel_size = i % 4 ? 0.5F : 0.01F,
                            .jitter = 0.245F * (float)(i % 3),
                            .smoothing = i % 2,
                            .weighting = i / 4};
        ug_audit audit;
        require(ug_check(build->runtime, mesh(build, &facets), 0, &audit, NULL));
        assert_true(audit.triangles > 5000);
        assert_int_equal(audit.open_edges, 0);
        assert_int_equal(audit.flipped_faces, 0);
        assert_int_equal(audit.degenerate_faces + audit.bad_values, 0);
        build_close(build);
    }
}

RUN_TESTS(cmocka_unit_test(carving_erosion_and_floating_rock_equal_the_reference),
          cmocka_unit_test(floating_rock_in_noise_equals_the_reference),
          cmocka_unit_test(open_regions_join_by_faces_only),
          cmocka_unit_test(the_surface_equals_the_reference_across_patches),
          cmocka_unit_test(the_surface_of_noise_is_valid_at_any_jitter))
