/* Just enough collision for a walk. A real game hands the same arrays to its physics engine. */
#pragma once

#include <cglm/struct.h>
#include <undergrowth/plugin.h>

/* A component's collision mesh, with its triangles sorted into upright columns. */
typedef struct collider {
    struct collider *next;
    const ug_mesh *mesh;
    int columns_x, columns_z;
    uint32_t *firsts; /* for each column, into `triangles` */
    uint32_t *triangles;
} collider;

/* The mesh must outlive the list. False when memory runs out. */
bool colliders_add(collider **list, const ug_mesh *mesh);
void colliders_free(collider **list);

/* The highest floor under a point; -INFINITY if there is none. */
float floor_below(const collider *list, vec3s point);

/* Moves a ball sideways out of the triangles, or out of a mesh's capsules placed at `origin`. */
vec3s push_from_walls(const collider *list, vec3s center, float radius);
vec3s push_from_capsules(const ug_mesh *mesh, vec3s origin, vec3s center, float radius);

static inline vec3s to_glm(ug_vec3 v)
{
    return (vec3s){{v.x, v.y, v.z}};
}

static inline ug_vec3 from_glm(vec3s v)
{
    return (ug_vec3){v.x, v.y, v.z};
}
