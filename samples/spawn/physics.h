/* This is just enough collision for a walk. A real game hands the same arrays to its physics
 * engine. */
#pragma once

#include <cglm/struct.h>
#include <undergrowth/plugin.h>

/* A component's collision mesh, with its triangles sorted into upright columns. */
typedef struct collider {
    struct collider *next;
    const ug_mesh *mesh;
    int columns_x, columns_z;
    /* Column i has the entries of `triangles` from firsts[i] up to, but not including, firsts[i +
     * 1]. */
    uint32_t *firsts;
    uint32_t *triangles;
} collider;

/* Adds a mesh's collider to the front of a list. The mesh must outlive the list. Returns false if
 * memory runs out. */
bool colliders_add(collider **list, const ug_mesh *mesh);

/* Frees a list, and sets it to NULL. */
void colliders_free(collider **list);

/* Returns the height of the highest floor under a point, or -INFINITY if there is none. */
float floor_below(const collider *list, vec3s point);

/* Returns the centre of a ball after pushing it sideways out of the triangles. Its radius must be
 * at most half a metre. */
vec3s push_from_walls(const collider *list, vec3s center, float radius);

/* Does the same for the capsules of a mesh that stands at `origin`, with a ball of any radius. */
vec3s push_from_capsules(const ug_mesh *mesh, vec3s origin, vec3s center, float radius);

static inline vec3s to_glm(ug_vec3 v)
{
    return (vec3s){{v.x, v.y, v.z}};
}

static inline ug_vec3 from_glm(vec3s v)
{
    return (ug_vec3){v.x, v.y, v.z};
}
