/* Primitive volumes are tested by signed distance, and mesh volumes through a triangle grid. */
#include "geometry/volume_query.h"

#define MAX_SAMPLES_A_STEP 64

static bool prepare_mesh(ug_build *build, ug_volume *shape)
{
    const ug_volume_def *def = shape->def;
    if (!def->model) {
        return ug_fail_at(build, UG_ERROR_PROPERTY, &def->model,
                          "the mesh volume has no model; add model = \"path.glb\"");
    }
    ug_transform scaled = {.rotation.w = 1, .scale = {def->scale, def->scale, def->scale}};
    for (uint32_t i = 0; i < def->model->part_count; i++) {
        if (!ug_triangle_grid_add(build, &shape->mesh, &def->model->parts[i].section, &scaled)) {
            return false;
        }
    }
    ug_bounds bounds = ug_transform_bounds(&scaled, def->model->bounds);
    shape->middle = ug_lerp(bounds.min, bounds.max, 0.5F);
    shape->half = ug_sub(bounds.max, shape->middle);
    return ug_triangle_grid_build(build, &shape->mesh);
}

static ug_vec3 half_size(const ug_class *type, const ug_volume_def *def)
{
    return type == &ug_box_class       ? ug_scale(def->size, 0.5F)
         : type == &ug_ellipsoid_class ? def->radii
         : type == &ug_sphere_class    ? ug_v3(def->radius, def->radius, def->radius)
                                       : ug_v3(def->radius, def->height / 2, def->radius);
}

bool ug_volumes_prepare(ug_build *build, const ug_objects *volumes, ug_volumes *shapes)
{
    *shapes = (ug_volumes){UG_SCRATCH(build, ug_volume, volumes->count), volumes->count};
    for (uint32_t i = 0; shapes->items && i < volumes->count; i++) {
        const ug_class *type = volumes->items[i].type;
        const ug_volume_def *def = volumes->items[i].def;
        shapes->items[i] = (ug_volume){.type = type,
                                       .def = def,
                                       .rotation = ug_quat_from_angles(def->rotation),
                                       .half = half_size(type, def)};
        if (type == &ug_mesh_volume_class && !prepare_mesh(build, &shapes->items[i])) {
            return false;
        }
    }
    return shapes->items != NULL;
}

/* Few volumes are rotated, and rotating a point costs more than testing a sphere or a box does. */
static bool is_turned(const ug_volume *shape)
{
    return shape->rotation.x != 0 || shape->rotation.y != 0 || shape->rotation.z != 0;
}

ug_vec3 ug_volume_point(const ug_volume *shape, ug_vec3 unit)
{
    ug_vec3 local = ug_add(shape->middle, ug_mul(unit, shape->half));
    return ug_add(shape->def->center, is_turned(shape) ? ug_rotate(shape->rotation, local) : local);
}

static float outside_box(ug_vec3 half, ug_vec3 p)
{
    return ug_max(fabsf(p.x) - half.x, ug_max(fabsf(p.y) - half.y, fabsf(p.z) - half.z));
}

/* Returns the signed distance to a primitive, which is negative inside. It is too small off an
 * edge, and for an ellipsoid it is right only near the surface. */
static float distance_outside(const ug_volume *shape, ug_vec3 p)
{
    ug_vec3 half = shape->half;
    if (shape->type == &ug_sphere_class) {
        return ug_length(p) - half.x;
    }
    if (shape->type == &ug_box_class) {
        return outside_box(half, p);
    }
    if (shape->type == &ug_ellipsoid_class) {
        ug_vec3 inverse = {1 / half.x, 1 / half.y, 1 / half.z};
        float scaled_length = ug_length(ug_mul(p, inverse));
        float slope = ug_length(ug_mul(ug_mul(p, inverse), inverse));
        return slope > 0 ? scaled_length * (scaled_length - 1) / slope : outside_box(half, p);
    }
    float side = sqrtf(p.x * p.x + p.z * p.z) - half.x;
    if (shape->type == &ug_cone_class) {
        float height = 2 * half.y;
        side = (side * height + (p.y + half.y) * half.x) / sqrtf(height * height + half.x * half.x);
    }
    return ug_max(side, fabsf(p.y) - half.y);
}

bool ug_volume_contains(const ug_volume *shape, ug_vec3 point, float margin)
{
    ug_vec4 back = {shape->rotation.x, shape->rotation.y, shape->rotation.z, -shape->rotation.w};
    ug_vec3 local = ug_sub(point, shape->def->center);
    local = is_turned(shape) ? ug_rotate(back, local) : local;
    if (shape->type != &ug_mesh_volume_class) {
        return distance_outside(shape, local) <= margin;
    }
    if (outside_box(shape->half, ug_sub(local, shape->middle)) > margin) {
        return false;
    }
    return ug_triangle_grid_contains(&shape->mesh, local)
             ? margin >= 0 || !ug_triangle_grid_is_near(&shape->mesh, local, -margin)
             : margin > 0 && ug_triangle_grid_is_near(&shape->mesh, local, margin);
}

bool ug_volumes_contain(const ug_volumes *shapes, ug_vec3 point, float margin)
{
    bool inside = false;
    for (uint32_t i = 0; i < shapes->count; i++) {
        const ug_volume *shape = &shapes->items[i];
        if (shape->def->exclude && ug_volume_contains(shape, point, -margin)) {
            return false;
        }
        inside = inside || (!shape->def->exclude && ug_volume_contains(shape, point, margin));
    }
    return inside;
}

/* Samples lie no farther apart than the clearance, so that no thin wall slips between two. */
bool ug_volumes_block(const ug_volumes *obstacles, ug_vec3 from, ug_vec3 to, float clearance)
{
    if (obstacles->count == 0) {
        return false;
    }
    int samples =
        (int)ug_min(ug_distance(from, to) / ug_max(clearance, 1e-6F) + 1, MAX_SAMPLES_A_STEP);
    for (int i = samples; i > 0; i--) {
        if (ug_volumes_contain(obstacles, ug_lerp(from, to, (float)i / (float)samples),
                               clearance)) {
            return true;
        }
    }
    return false;
}

bool ug_volumes_steer(const ug_volumes *obstacles, ug_vec3 from, float length, float clearance,
                      ug_vec3 bias, ug_vec3 *direction)
{
    ug_vec3 ahead = *direction;
    if (!ug_volumes_block(obstacles, from, ug_move(from, ahead, length), clearance)) {
        return true;
    }
    ug_vec3 wish = ug_add(ahead, bias);
    ug_vec3 aside = ug_perpendicular(ahead);
    ug_vec4 spin = ug_quat_about(ahead, 45);
    float best = -FLT_MAX;
    /* The candidates lie on ever wider cones around the blocked direction, eight on each. */
    for (int degrees = 15; degrees <= 150; degrees += 15) {
        ug_turn turn = ug_turn_degrees(degrees);
        for (int i = 0; i < 8; i++) {
            aside = ug_rotate(spin, aside);
            ug_vec3 tried =
                ug_normalize(ug_move(ug_scale(ahead, (float)turn.cos), aside, (float)turn.sin));
            if (ug_dot(tried, wish) > best
                && !ug_volumes_block(obstacles, from, ug_move(from, tried, length), clearance)) {
                best = ug_dot(tried, wish);
                *direction = tried;
            }
        }
    }
    return best > -FLT_MAX;
}
