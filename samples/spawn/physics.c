/* Finds floors and pushes balls out of walls, with a uniform grid of columns to find nearby
 * triangles. */
#include "physics.h"

#include <stdlib.h>

#define COLUMN_WIDTH 1.5F
/* A triangle is listed in all columns within this many metres of it, so that a ball needs to look
 * in only one. */
#define MAX_BALL_RADIUS 0.5F

static int column_along(float offset, int count)
{
    return (int)glm_clamp(offset / COLUMN_WIDTH, 0, (float)count - 1);
}

static void corners_of(const ug_collision *mesh, uint32_t triangle, vec3s corners[3])
{
    for (uint32_t i = 0; i < 3; i++) {
        corners[i] = to_glm(mesh->positions[mesh->indices[3 * triangle + i]]);
    }
}

/* Runs one pass of a counting sort. The first counts each column's triangles. The second, once
 * `triangles` is allocated, fills each column's range from its end. */
static void bin_triangles(collider *self)
{
    vec3s origin = to_glm(self->mesh->bounds.min);
    for (uint32_t i = 0; i < self->mesh->collision.index_count / 3; i++) {
        vec3s c[3];
        corners_of(&self->mesh->collision, i, c);
        vec3s low =
            glms_vec3_subs(glms_vec3_sub(glms_vec3_minv(c[0], glms_vec3_minv(c[1], c[2])), origin),
                           MAX_BALL_RADIUS);
        vec3s high =
            glms_vec3_adds(glms_vec3_sub(glms_vec3_maxv(c[0], glms_vec3_maxv(c[1], c[2])), origin),
                           MAX_BALL_RADIUS);
        for (int z = column_along(low.z, self->columns_z);
             z <= column_along(high.z, self->columns_z); z++) {
            for (int x = column_along(low.x, self->columns_x);
                 x <= column_along(high.x, self->columns_x); x++) {
                uint32_t *first = &self->firsts[z * self->columns_x + x];
                if (self->triangles) {
                    self->triangles[--*first] = i;
                } else {
                    ++*first;
                }
            }
        }
    }
}

bool colliders_add(collider **list, const ug_mesh *mesh)
{
    collider *added = calloc(1, sizeof *added);
    if (!added) {
        return false;
    }
    vec3s extent = glms_vec3_sub(to_glm(mesh->bounds.max), to_glm(mesh->bounds.min));
    *added = (collider){
        *list, mesh, (int)(extent.x / COLUMN_WIDTH) + 1, (int)(extent.z / COLUMN_WIDTH) + 1,
        NULL,  NULL};
    size_t count = (size_t)added->columns_x * (size_t)added->columns_z;
    added->firsts = calloc(count + 1, sizeof(uint32_t));
    if (added->firsts) {
        bin_triangles(added);
        for (size_t i = 1; i <= count; i++) {
            added->firsts[i] += added->firsts[i - 1];
        }
        added->triangles = malloc((added->firsts[count] + 1) * sizeof(uint32_t));
    }
    if (!added->triangles) {
        free(added->firsts);
        free(added);
        return false;
    }
    bin_triangles(added);
    *list = added;
    return true;
}

void colliders_free(collider **list)
{
    while (*list) {
        collider *first = *list;
        *list = first->next;
        free(first->firsts);
        free(first->triangles);
        free(first);
    }
}

/* Returns the entry of `firsts` for the column that holds a point, or NULL if the point is far from
 * the mesh. */
static const uint32_t *column_at(const collider *self, vec3s point)
{
    vec3s offset = glms_vec3_sub(point, to_glm(self->mesh->bounds.min));
    vec3s beyond = glms_vec3_sub(point, to_glm(self->mesh->bounds.max));
    bool is_near =
        fminf(offset.x, offset.z) > -MAX_BALL_RADIUS && fmaxf(beyond.x, beyond.z) < MAX_BALL_RADIUS;
    return is_near ? &self->firsts[column_along(offset.z, self->columns_z) * self->columns_x
                                   + column_along(offset.x, self->columns_x)]
                   : NULL;
}

/* Returns twice the area of a triangle as seen from above, which is positive if it faces up. */
static float plan_area(vec3s a, vec3s b, vec3s c)
{
    return (b.z - a.z) * (c.x - a.x) - (b.x - a.x) * (c.z - a.z);
}

float floor_below(const collider *list, vec3s point)
{
    float highest = -INFINITY;
    for (; list; list = list->next) {
        const uint32_t *column = column_at(list, point);
        for (uint32_t i = column ? column[0] : 0; column && i < column[1]; i++) {
            vec3s c[3];
            corners_of(&list->mesh->collision, list->triangles[i], c);
            /* These are the point's barycentric weights. None is negative if it is over the
             * triangle. */
            vec3s weights = {{plan_area(point, c[1], c[2]), plan_area(c[0], point, c[2]),
                              plan_area(c[0], c[1], point)}};
            float area = weights.x + weights.y + weights.z;
            if (area > 1e-6F && glms_vec3_min(weights) > -1e-5F) {
                float height =
                    (weights.x * c[0].y + weights.y * c[1].y + weights.z * c[2].y) / area;
                if (height <= point.y) {
                    highest = fmaxf(highest, height);
                }
            }
        }
    }
    return highest;
}

static vec3s nearest_on_segment(vec3s from, vec3s to, vec3s point)
{
    vec3s along = glms_vec3_sub(to, from);
    return glms_vec3_lerpc(from, to,
                           glms_vec3_dot(glms_vec3_sub(point, from), along)
                               / fmaxf(glms_vec3_norm2(along), 1e-12F));
}

static vec3s nearest_on_triangle(const vec3s c[3], vec3s point)
{
    vec3s normal = glms_vec3_crossn(glms_vec3_sub(c[1], c[0]), glms_vec3_sub(c[2], c[0]));
    vec3s nearest = glms_vec3_sub(
        point, glms_vec3_scale(normal, glms_vec3_dot(glms_vec3_sub(point, c[0]), normal)));
    float nearest_squared = INFINITY;
    for (int i = 0; i < 3; i++) {
        vec3s inward = glms_vec3_cross(normal, glms_vec3_sub(c[(i + 1) % 3], c[i]));
        vec3s on_edge = nearest_on_segment(c[i], c[(i + 1) % 3], point);
        if (glms_vec3_dot(glms_vec3_sub(point, c[i]), inward) <= 0
            && glms_vec3_distance2(on_edge, point) < nearest_squared) {
            nearest_squared = glms_vec3_distance2(on_edge, point);
            nearest = on_edge;
        }
    }
    return nearest;
}

static vec3s push_from(vec3s obstacle, vec3s center, float radius)
{
    vec3s away = glms_vec3_sub(center, obstacle);
    float depth = radius - glms_vec3_norm(away);
    away.y = 0;
    return depth > 0 ? glms_vec3_add(center, glms_vec3_scale_as(away, depth)) : center;
}

vec3s push_from_walls(const collider *list, vec3s center, float radius)
{
    for (; list; list = list->next) {
        const uint32_t *column = column_at(list, center);
        for (uint32_t i = column ? column[0] : 0; column && i < column[1]; i++) {
            vec3s c[3];
            corners_of(&list->mesh->collision, list->triangles[i], c);
            if (fminf(c[0].y, fminf(c[1].y, c[2].y)) < center.y + radius
                && fmaxf(c[0].y, fmaxf(c[1].y, c[2].y)) > center.y - radius) {
                center = push_from(nearest_on_triangle(c, center), center, radius);
            }
        }
    }
    return center;
}

vec3s push_from_capsules(const ug_mesh *mesh, vec3s origin, vec3s center, float radius)
{
    for (uint32_t i = 0; i < mesh->capsule_count; i++) {
        const ug_collider *capsule = &mesh->capsules[i];
        vec3s nearest = nearest_on_segment(glms_vec3_add(origin, to_glm(capsule->from)),
                                           glms_vec3_add(origin, to_glm(capsule->to)), center);
        center = push_from(nearest, center, radius + capsule->radius);
    }
    return center;
}
