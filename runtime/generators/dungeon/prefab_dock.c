/* Finds a prefab's door from its dock mesh. The outline is the loop of border edges, those that
 * only one triangle uses (Hönig, 6.2.1). */
#include "generators/dungeon/prefab.h"
#include "geometry/weld.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MAX_POINTS 1024
#define NO_POINT UINT32_MAX
#define TOLERANCE 0.002F /* metres within which a vertex counts as one of an outline's */

typedef struct dock {
    ug_build *build;
    const ug_prefab_def *def;
    const ug_part_role *roles;
    uint32_t index;
    ug_door *door;
} dock;

#define refuse(self, why) \
    ug_fail_at((self)->build, UG_ERROR_IMPOSSIBLE, &(self)->def->model, \
               "the dock '%s' of '%s' " why, (self)->door->name, (self)->def->model->path)

static bool is_outline(const dock *self, uint32_t part)
{
    return self->roles[part].use == UG_OUTLINE_OF && self->roles[part].door == self->index;
}

static int compare_edges(const void *a, const void *b)
{
    const uint64_t one = *(const uint64_t *)a, two = *(const uint64_t *)b;
    return (one > two) - (one < two);
}

/* Welds the dock's vertices and returns its edges, sorted. Each holds its lower point in the high
 * half and its higher point in the low half, so that winding does not matter. */
static uint64_t *gather_edges(const dock *self, ug_welder *welder, size_t *count)
{
    const ug_model *model = self->def->model;
    size_t max_edges = 0;
    for (uint32_t i = 0; i < model->part_count; i++) {
        max_edges += is_outline(self, i) ? model->parts[i].section.index_count : 0;
    }
    uint64_t *edges = UG_SCRATCH(self->build, uint64_t, max_edges);
    if (!edges || !ug_welder_begin(self->build, welder, max_edges)) {
        return NULL;
    }
    for (uint32_t i = 0; i < model->part_count; i++) {
        const ug_section *section = &model->parts[i].section;
        for (uint32_t j = 0; is_outline(self, i) && j < section->index_count; j++) {
            const uint32_t next = j - j % 3 + (j + 1) % 3;
            const uint64_t a = ug_weld(welder, section->positions[section->indices[j]]);
            const uint64_t b = ug_weld(welder, section->positions[section->indices[next]]);
            if (a != b) {
                edges[(*count)++] = UG_MIN(a, b) << 32 | UG_MAX(a, b);
            }
        }
    }
    qsort(edges, *count, sizeof *edges, compare_edges);
    return edges;
}

/* A point's neighbours along the border. */
typedef struct joint {
    uint32_t neighbors[2], count;
} joint;

/* Adds a neighbour to a point, or returns false if it already has two. */
static bool join(joint *joints, uint32_t point, uint32_t to)
{
    if (joints[point].count == 2) {
        return false;
    }
    joints[point].neighbors[joints[point].count++] = to;
    return true;
}

/* Finds the border edges, and walks along them to make the door's rim. */
static bool trace_border(const dock *self, ug_vec3 **points)
{
    ug_welder welder;
    size_t edge_count = 0;
    const uint64_t *edges = gather_edges(self, &welder, &edge_count);
    joint *joints = edges ? UG_SCRATCH_ZEROED(self->build, joint, welder.count) : NULL;
    *points = joints ? UG_SCRATCH(self->build, ug_vec3, welder.count) : NULL;
    if (!*points) {
        return false;
    }
    uint32_t border = 0, first = 0;
    /* Equal edges lie side by side. One that occurs once is on the border, and one that occurs more
     * than twice makes the mesh non-manifold. */
    for (size_t i = 0, end = 0; i < edge_count; i = end) {
        while (end < edge_count && edges[end] == edges[i]) {
            end++;
        }
        const uint32_t a = (uint32_t)(edges[i] >> 32), b = (uint32_t)edges[i];
        if (end - i > 2 || (end - i == 1 && !(join(joints, a, b) && join(joints, b, a)))) {
            return refuse(self,
                          "has an outline that branches or touches itself; make it one sheet");
        }
        first = end - i == 1 ? a : first;
        border += end - i == 1;
    }
    if (border < 3) {
        return refuse(self, "has no border; make it an open sheet, not a solid");
    }
    uint32_t count = 0;
    for (uint32_t at = first, before = NO_POINT; count == 0 || at != first;) {
        UG_ASSERT(joints[at].count == 2);
        const uint32_t next = joints[at].neighbors[joints[at].neighbors[0] == before];
        (*points)[count++] = welder.points[at];
        before = at;
        at = next;
    }
    self->door->rim = (ug_rim){*points, count};
    if (count < border) {
        return refuse(
            self, "has more than one outline; fill its holes, and merge its vertices by distance");
    }
    if (count > MAX_POINTS) {
        return refuse(self, "has over 1024 points in its outline; simplify it");
    }
    return true;
}

uint32_t ug_rim_point_at(const ug_door *door, ug_vec3 position)
{
    for (uint32_t i = 0; i < door->rim.count; i++) {
        if (ug_distance_squared(door->rim.points[i], position) < TOLERANCE * TOLERANCE) {
            return i;
        }
    }
    return door->rim.count;
}

/* Counts the edges of the open room that run along the rim, less those that run against it. If the
 * room's hole is exactly the rim, the result is the rim's count or its negative. */
static int64_t edges_along_rim(const dock *self)
{
    const uint32_t count = self->door->rim.count;
    int64_t balance = 0;
    for (uint32_t i = 0; i < self->def->model->part_count && ug_progress(self->build, 0); i++) {
        const ug_section *section = &self->def->model->parts[i].section;
        const bool shows = self->roles[i].use == UG_ALWAYS || self->roles[i].use == UG_WHEN_OPEN;
        for (uint32_t j = 0; shows && j < section->index_count; j++) {
            const uint32_t next = section->indices[j - j % 3 + (j + 1) % 3];
            const uint32_t a = ug_rim_point_at(self->door, section->positions[section->indices[j]]);
            const uint32_t b =
                a < count ? ug_rim_point_at(self->door, section->positions[next]) : a;
            balance += b < count ? ((a + 1) % count == b) - ((b + 1) % count == a) : 0;
        }
    }
    return balance;
}

/* Sets a door's size and sill from its rim and its direction. */
static void measure(ug_door *door)
{
    const ug_vec3 side = {door->outward.z, 0, -door->outward.x};
    ug_bounds box = ug_no_bounds();
    for (uint32_t i = 0; i < door->rim.count; i++) {
        const ug_vec3 point = door->rim.points[i];
        box = ug_bounds_add(box, ug_v3(ug_dot(point, side), point.y, ug_dot(point, door->outward)));
    }
    door->width = box.max.x - box.min.x;
    door->height = box.max.y - box.min.y;
    door->sill = ug_move(ug_scale(side, (box.min.x + box.max.x) / 2), door->outward, box.max.z);
    door->sill.y = box.min.y;
}

/* Warns that a dock does not fit a hole. Each use of a prefab is planned anew, but warns only
 * once. */
static bool warn_of_gap(const dock *self)
{
    char text[512];
    snprintf(text, sizeof text, "the dock '%.100s' of '%.300s' does not share", self->door->name,
             self->def->model->path);
    for (uint32_t i = 0; i < self->build->warning_count; i++) {
        if (strstr(self->build->warnings[i], text)) {
            return true;
        }
    }
    return ug_warn(self->build, &self->def->model,
                   "%s its outline with a hole in the room, so the dungeon is not sealed there; "
                   "make the dock from the hole's own vertices",
                   text);
}

bool ug_prefab_door(ug_build *build, const ug_prefab_def *def, const ug_part_role *roles,
                    uint32_t index, ug_door *door)
{
    const dock self = {build, def, roles, index, door};
    ug_vec3 *points = NULL, normal = {0};
    if (!trace_border(&self, &points)) {
        return false;
    }
    const uint32_t count = door->rim.count;
    for (uint32_t i = 1; i + 1 < count; i++) {
        normal = ug_add(normal,
                        ug_cross(ug_sub(points[i], points[0]), ug_sub(points[i + 1], points[0])));
    }
    if (ug_length(normal) < 1e-4F || fabsf(normal.y) > 0.71F * ug_length(normal)) {
        return refuse(&self, "lies flat or has no area; stand it upright, or set the model's `up`");
    }
    /* The room's faces say which way is out. Where they do not meet the dock, its place does. */
    const int64_t along = edges_along_rim(&self);
    const bool sealed = along == count || -along == count;
    const bool backward = sealed ? along < 0 : ug_dot(normal, ug_sub(points[0], def->stand)) < 0;
    for (uint32_t i = 0; backward && i < count / 2; i++) {
        const ug_vec3 swapped = points[i];
        points[i] = points[count - 1 - i];
        points[count - 1 - i] = swapped;
    }
    door->outward = ug_scale(ug_normalize(ug_v3(normal.x, 0, normal.z)), backward ? -1.0F : 1.0F);
    measure(door);
    return !ug_failed(build) && (sealed || warn_of_gap(&self));
}
