/* Makes a component's static bodies. Godot's physics servers build a triangle mesh's search tree on
 * the main thread, so a large one is cut into pieces that each take a fraction of a frame. Shapes
 * belong to shape owners, which are much lighter than CollisionShape3D nodes. */
#include "output.h"

#include <math.h>
#include <string.h>

#define PIECE_TRIANGLES 512
/* Jolt rebuilds a body whenever it gains a shape, and allows 10,240 bodies by default. */
#define SHAPES_PER_BODY 48

static uint32_t count_pieces(const ug_collision_shape *shape)
{
    const uint32_t triangles = shape->triangles.index_count / 3;
    return shape->kind == UG_SHAPE_MESH ? (triangles + PIECE_TRIANGLES - 1) / PIECE_TRIANGLES : 1;
}

/* Generators write triangles in an order that keeps neighbours together, so a run is compact. */
static gd_value make_piece(const ug_collision *mesh, uint32_t piece)
{
    const size_t first = (size_t)piece * 3 * PIECE_TRIANGLES, left = mesh->index_count - first;
    const size_t count = left < 3 * PIECE_TRIANGLES ? left : 3 * PIECE_TRIANGLES;
    void *corners;
    const gd_value faces = gd_packed(GD_TYPE(PACKED_VECTOR3_ARRAY), count, &corners);
    for (size_t i = 0; i < count; i++) {
        /* Going backward winds each triangle clockwise. */
        ((ug_vec3 *)corners)[i] = mesh->positions[mesh->indices[first + count - 1 - i]];
    }
    const gd_value shape = gd_new("ConcavePolygonShape3D");
    GD_CALL(shape, "set_faces", faces);
    return shape;
}

static gd_value make_hull(const ug_collision *hull)
{
    void *corners;
    const gd_value points = gd_packed(GD_TYPE(PACKED_VECTOR3_ARRAY), hull->vertex_count, &corners);
    memcpy(corners, hull->positions, hull->vertex_count * sizeof(ug_vec3));
    const gd_value shape = gd_new("ConvexPolygonShape3D");
    gd_set(shape, "points", points);
    return shape;
}

static ug_vec3 axis_of(ug_collider capsule, float *length)
{
    const ug_vec3 axis = {capsule.to.x - capsule.from.x, capsule.to.y - capsule.from.y,
                          capsule.to.z - capsule.from.z};
    *length = hypotf(hypotf(axis.x, axis.y), axis.z);
    return axis;
}

static gd_value make_capsule(ug_collider capsule)
{
    float length;
    axis_of(capsule, &length);
    const gd_value shape = gd_new(length > 0 ? "CapsuleShape3D" : "SphereShape3D");
    gd_set(shape, "radius", gd_float(capsule.radius));
    gd_set(shape, "height", gd_float(length + 2 * capsule.radius));
    return shape;
}

/* Godot's capsule stands along Y, about its middle. This takes the shortest turn from Y to
 * whichever end of the axis is higher. */
static ug_transform pose_of(ug_collider capsule)
{
    float length;
    const ug_vec3 axis = axis_of(capsule, &length), from = capsule.from;
    const float sign = axis.y < 0 ? -1 : 1, w = length + fabsf(axis.y) + 1e-20F;
    const float norm = hypotf(hypotf(axis.x, axis.z), w);
    return (ug_transform){{from.x + axis.x / 2, from.y + axis.y / 2, from.z + axis.z / 2},
                          {sign * axis.z / norm, 0, -sign * axis.x / norm, w / norm},
                          {1, 1, 1}};
}

/* The key is the address of a mesh's levels, which a terrain's chunks have in common. */
static gd_value shared_shape(const gd_component_work *work, const ug_collision_shape *source)
{
    const gd_value key = gd_text(
        gd_format("%p %u %u", (const void *)work->component->mesh.lods, work->shape, work->piece));
    const gd_value known = gd_cache_find(&work->cache, key);
    if (!gd_is_nil(known)) {
        return known;
    }
    return gd_cache_store(&work->cache, key,
                          source->kind == UG_SHAPE_MESH
                              ? make_piece(&source->triangles, work->piece)
                          : source->kind == UG_SHAPE_CONVEX ? make_hull(&source->triangles)
                                                            : make_capsule(source->capsule));
}

static void add_shape(const gd_output *output, gd_component_work *work,
                      const ug_collision_shape *source)
{
    if (work->body_shape_count++ % SHAPES_PER_BODY == 0) {
        gd_keep(&work->body,
                gd_add_node(&work->group, "StaticBody3D",
                            gd_format("Body%u", work->body_shape_count / SHAPES_PER_BODY)));
        gd_set(&work->body, "collision_layer", gd_int(output->collision_layer));
        gd_set(&work->body, "collision_mask", gd_int(0));
    }
    ug_transform pose =
        source->kind == UG_SHAPE_CAPSULE ? pose_of(source->capsule) : (ug_transform){0};
    gd_value transform = gd_transform(pose);
    if (work->component->kind == UG_COMPONENT_INSTANCES) {
        transform = gd_multiply(
            gd_transform(work->component->instances[work->order[work->instance]]), transform);
    }
    const gd_value owner = GD_CALL(&work->body, "create_shape_owner", &work->body);
    GD_CALL(&work->body, "shape_owner_set_transform", owner, transform);
    GD_CALL(&work->body, "shape_owner_add_shape", owner, shared_shape(work, source));
}

bool gd_step_colliders(const gd_output *output, gd_component_work *work)
{
    if (!ug_result_collision(output->result, work->index, 0)) {
        return false;
    }
    while (work->instance < work->instance_count) {
        const ug_collision_shape *source =
            ug_result_collision(output->result, work->index, work->shape);
        if (!source) {
            work->instance++;
            work->shape = 0;
        } else if (work->piece == count_pieces(source)) {
            work->shape++;
            work->piece = 0;
        } else {
            add_shape(output, work, source);
            work->piece++;
            return true;
        }
    }
    return false;
}
