/* Finds a view from inside a cave: the walls are drawn into a coarse grid, and of many places above
 * the floor, the one wins from which a fan of rays gets furthest. */
#include "render/survey.h"

#include <stdlib.h>

#define GRID_SIDE 256
#define MAX_PLACES 400
#define HEADINGS 16
#define LONGEST_VIEW 70.0F /* A view of more cells than this is lost in the dark. */
#define INSIDE_ANGLE 65.0F /* This is the field of view, in degrees. */

typedef struct wall_grid {
    uint8_t cells[GRID_SIDE][GRID_SIDE][GRID_SIDE / 8];
    vec3s places[MAX_PLACES]; /* These lie on floors, and are in cells. */
    uint32_t floor_count;     /* This many faces have been offered as places. */
    uint32_t random;
} wall_grid;

static bool in_grid(vec3s p)
{
    return glms_vec3_min(p) >= 0 && glms_vec3_max(p) < GRID_SIDE;
}

static void offer_place(wall_grid *grid, vec3s place)
{
    /* Reservoir sampling: each face of the floor is as likely to be kept as any other. */
    grid->random = grid->random * 1664525U + 1013904223U;
    uint32_t slot = grid->floor_count++;
    slot = slot < MAX_PLACES ? slot : (uint32_t)((uint64_t)grid->random * grid->floor_count >> 32);
    if (slot < MAX_PLACES) {
        grid->places[slot] = place;
    }
}

static void draw_face(wall_grid *grid, vec3s a, vec3s b, vec3s c)
{
    vec3s u = glms_vec3_sub(b, a);
    vec3s v = glms_vec3_sub(c, a);
    float size = glm_max(glms_vec3_norm(u), glms_vec3_norm(v));
    int steps = size < 2 * GRID_SIDE ? 1 + (int)(size * 1.5F) : 1;
    for (int i = 0; i <= steps; i++) {
        for (int j = 0; i + j <= steps; j++) {
            vec3s p = glms_vec3_muladds(u, (float)i / (float)steps, a);
            p = glms_vec3_muladds(v, (float)j / (float)steps, p);
            if (in_grid(p)) {
                grid->cells[(int)p.z][(int)p.y][(int)p.x / 8] |= 1U << (int)p.x % 8;
            }
        }
    }
    if (glms_vec3_crossn(u, v).y > 0.7F) {
        offer_place(grid, glms_vec3_muladds(glms_vec3_add(u, v), 1.0F / 3, a));
    }
}

static void draw_result(wall_grid *grid, mat4s matrix, const ug_result *result)
{
    for (uint32_t i = 0; i < result->component_count; i++) {
        const ug_lod *lod = &result->components[i].mesh.lods[0];
        bool placed_once = result->components[i].kind == UG_COMPONENT_MESH;
        for (uint32_t j = 0; placed_once && j < lod->section_count; j++) {
            const ug_section *s = &lod->sections[j];
            for (uint32_t k = 0; ug_is_interior(result, s) && k < s->index_count; k += 3) {
                draw_face(grid, ug_place(matrix, s->positions[s->indices[k]]),
                          ug_place(matrix, s->positions[s->indices[k + 1]]),
                          ug_place(matrix, s->positions[s->indices[k + 2]]));
            }
        }
    }
}

/* Returns how many cells a ray travels before it meets a wall. A ray that leaves the grid gives 0,
 * since it cannot have started inside. */
static float free_distance(const wall_grid *grid, vec3s from, vec3s direction)
{
    for (int step = 0;; step++) {
        vec3s p = glms_vec3_muladds(direction, (float)step / 2, from);
        if (!in_grid(p)) {
            return 0;
        }
        if (grid->cells[(int)p.z][(int)p.y][(int)p.x / 8] >> (int)p.x % 8 & 1) {
            return (float)step / 2;
        }
    }
}

static vec3s heading(float radians)
{
    return (vec3s){{sinf(radians), 0, cosf(radians)}};
}

static float rate_view(const wall_grid *grid, vec3s eye, float radians)
{
    float rating = 0;
    for (int ray = -3; ray <= 3; ray++) {
        float distance = free_distance(grid, eye, heading(radians + 0.2F * (float)ray));
        rating += sqrtf(fminf(distance, LONGEST_VIEW)) * (ray == 0 ? 4 : 1);
    }
    return rating;
}

/* Positions and lengths here are in cells. */
static bool pick_view(const wall_grid *grid, vec3s *eye, vec3s *target)
{
    const vec3s up = {{0, 1, 0}};
    float best = 0;
    for (uint32_t i = 0; i < MAX_PLACES && i < grid->floor_count; i++) {
        vec3s place = glms_vec3_muladds(up, 2, grid->places[i]);
        /* Two cells up may be beyond the ceiling of a low passage. */
        bool is_open = free_distance(grid, glms_vec3_sub(place, up), up) > 1;
        float headroom = is_open ? free_distance(grid, place, up) : 0;
        place.y += fminf(headroom * 0.3F, 4);
        for (int j = 0; j < HEADINGS && headroom > 0; j++) {
            float radians = 2 * GLM_PIf * (float)j / HEADINGS;
            float rating = rate_view(grid, place, radians);
            if (rating > best) {
                float distance = free_distance(grid, place, heading(radians));
                best = rating;
                *eye = place;
                *target = glms_vec3_muladds(heading(radians), glm_clamp(distance, 4, LONGEST_VIEW),
                                            place);
            }
        }
    }
    return best > 0;
}

bool ug_camera_inside(const ug_world *world, ug_aabb box, ug_camera *camera, ug_error *error)
{
    wall_grid *grid = calloc(1, sizeof *grid);
    if (!grid) {
        return ug_render_no_memory(error);
    }
    bool found = false;
    if (!ug_aabb_is_empty(box)) {
        float cell = glms_vec3_max(glms_vec3_sub(box.max, box.min)) / (GRID_SIDE - 2);
        mat4s to_world = glms_scale_uni(glms_translate_make(glms_vec3_subs(box.min, cell)), cell);
        mat4s to_grid = glms_mat4_inv(to_world);
        const ug_actor_info *info;
        for (ug_actor actor = {0}; (info = ug_next_built(world, &actor));) {
            draw_result(grid, glms_mat4_mul(to_grid, ug_matrix_of(info->transform)), info->result);
        }
        vec3s eye = {0};
        vec3s target = {0};
        found = pick_view(grid, &eye, &target);
        *camera =
            (ug_camera){ug_from_glm(glms_mat4_mulv3(to_world, eye, 1)),
                        ug_from_glm(glms_mat4_mulv3(to_world, target, 1)), INSIDE_ANGLE, true};
    }
    free(grid);
    return found
        || ug_render_fail(error, UG_ERROR_IMPOSSIBLE,
                          "there is no cave or room here to stand in; choose another view");
}
