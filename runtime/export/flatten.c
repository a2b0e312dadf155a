#include "export/flatten.h"

#include "core/vec.h"

#include <string.h>

/* An uneven scale shears a turned child, which no ug_transform can say. So this is a matrix. */
typedef struct frame {
    ug_vec3 x, y, z, origin;
} frame;

typedef struct flattener {
    const ug_scene *scene;
    ug_flat_part_fn *visit;
    void *user;
    ug_section placed;    /* Its arrays have room for the largest part. */
    uint32_t *renumbered; /* This maps a part's vertices to those of `placed`. */
} flattener;

static ug_vec3 apply_axes(const frame *by, ug_vec3 v)
{
    return ug_move(ug_move(ug_scale(by->x, v.x), by->y, v.y), by->z, v.z);
}

static frame descend(const frame *parent, const ug_transform *child)
{
    return (frame){apply_axes(parent, ug_rotate(child->rotation, ug_v3(child->scale.x, 0, 0))),
                   apply_axes(parent, ug_rotate(child->rotation, ug_v3(0, child->scale.y, 0))),
                   apply_axes(parent, ug_rotate(child->rotation, ug_v3(0, 0, child->scale.z))),
                   ug_add(parent->origin, apply_axes(parent, child->position))};
}

static ug_section place(const flattener *self, const ug_section *from, const frame *world)
{
    /* Normals go by the cofactors, which are the inverse transpose times the determinant. */
    const frame cofactors = {.x = ug_cross(world->y, world->z),
                             .y = ug_cross(world->z, world->x),
                             .z = ug_cross(world->x, world->y)};
    const bool is_mirrored = ug_dot(world->x, cofactors.x) < 0;
    ug_section to = self->placed;
    to.material = from->material;
    to.index_count = from->index_count;
    to.uv0 = from->uv0 ? to.uv0 : NULL;
    memset(self->renumbered, 0xff, from->vertex_count * sizeof *self->renumbered);
    for (uint32_t i = 0; i < from->index_count; i++) {
        const uint32_t vertex = from->indices[is_mirrored ? i - i % 3 + (3 - i % 3) % 3 : i];
        if (self->renumbered[vertex] == UG_SCENE_NONE) {
            const uint32_t added = self->renumbered[vertex] = to.vertex_count++;
            const ug_vec3 normal = apply_axes(&cofactors, from->normals[vertex]);
            to.positions[added] = ug_add(world->origin, apply_axes(world, from->positions[vertex]));
            to.normals[added] = ug_normalize(ug_scale(normal, is_mirrored ? -1 : 1));
            if (from->uv0) {
                to.uv0[added] = from->uv0[vertex];
            }
        }
        to.indices[i] = self->renumbered[vertex];
    }
    return to;
}

static bool visit_node(const flattener *self, uint32_t index, const frame *parent)
{
    const ug_scene *scene = self->scene;
    const ug_scene_node *nodes = scene->nodes.items, *node = &nodes[index];
    const frame world = descend(parent, &node->transform);
    bool going = true;
    if (node->mesh != UG_SCENE_NONE) {
        const ug_scene_mesh *mesh = &scene->meshes.items[node->mesh];
        for (uint32_t i = 0; going && i < mesh->part_count; i++) {
            const ug_section placed =
                place(self, &scene->parts.items[mesh->first_part + i].section, &world);
            going = self->visit(self->user, node, &placed);
        }
    }
    for (uint32_t i = node->first_child; going && i != UG_SCENE_NONE; i = nodes[i].next_sibling) {
        going = visit_node(self, i, &world);
    }
    return going;
}

bool ug_flatten(ug_build *build, const ug_scene *scene, ug_flat_part_fn *visit, void *user)
{
    UG_ASSERT(scene->engine == NULL);
    uint32_t vertices = 0, indices = 0;
    for (size_t i = 0; i < scene->parts.count; i++) {
        vertices = UG_MAX(vertices, scene->parts.items[i].section.vertex_count);
        indices = UG_MAX(indices, scene->parts.items[i].section.index_count);
    }
    const flattener self = {.scene = scene,
                            .visit = visit,
                            .user = user,
                            .placed = {.indices = UG_SCRATCH(build, uint32_t, indices),
                                       .positions = UG_SCRATCH(build, ug_vec3, vertices),
                                       .normals = UG_SCRATCH(build, ug_vec3, vertices),
                                       .uv0 = UG_SCRATCH(build, ug_vec2, vertices)},
                            .renumbered = UG_SCRATCH(build, uint32_t, vertices)};
    const frame identity = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {0, 0, 0}};
    bool going = !ug_failed(build);
    for (uint32_t i = 0; going && i < scene->actor_count; i++) {
        going = visit_node(&self, i, &identity);
    }
    return going;
}
