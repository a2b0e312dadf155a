#include "geometry/triangle_grid.h"

#define MAX_COLUMNS_A_SIDE 1024

typedef struct patch {
    int x0, x1, z0, z1;
} patch;

bool ug_triangle_grid_add(ug_build *build, ug_triangle_grid *columns, const ug_section *section,
                          const ug_transform *transform)
{
    if (!UG_RESERVE(build, &columns->triangles, section->index_count / 3)) {
        return false;
    }
    for (uint32_t i = 0; i < section->index_count; i += 3) {
        columns->triangles.items[columns->triangles.count++] = (ug_triangle){
            ug_transform_point(transform, section->positions[section->indices[i]]),
            ug_transform_point(transform, section->positions[section->indices[i + 1]]),
            ug_transform_point(transform, section->positions[section->indices[i + 2]])};
    }
    return ug_progress(build, 0);
}

static int coordinate(const ug_triangle_grid *self, float offset)
{
    return (int)ug_clamp(offset / self->width, 0, (float)(self->side - 1));
}

static patch patch_under(const ug_triangle_grid *self, ug_bounds box)
{
    ug_vec3 origin = self->bounds.min;
    return (patch){coordinate(self, box.min.x - origin.x), coordinate(self, box.max.x - origin.x),
                   coordinate(self, box.min.z - origin.z), coordinate(self, box.max.z - origin.z)};
}

static ug_bounds box_of(const ug_triangle *face)
{
    return ug_bounds_add(ug_bounds_add((ug_bounds){face->a, face->a}, face->b), face->c);
}

static uint64_t count_members(const ug_triangle_grid *self)
{
    uint64_t count = 0;
    for (size_t i = 0; i < self->triangles.count; i++) {
        patch under = patch_under(self, box_of(&self->triangles.items[i]));
        count += (uint64_t)(under.x1 - under.x0 + 1) * (uint64_t)(under.z1 - under.z0 + 1);
    }
    return count;
}

/* Counts while `members` is NULL, and then fills each column from its end. */
static void distribute(ug_triangle_grid *self)
{
    for (uint32_t i = 0; i < self->triangles.count; i++) {
        patch under = patch_under(self, box_of(&self->triangles.items[i]));
        for (int z = under.z0; z <= under.z1; z++) {
            for (int x = under.x0; x <= under.x1; x++) {
                if (self->members) {
                    self->members[--self->starts[z * self->side + x]] = i;
                } else {
                    self->starts[z * self->side + x]++;
                }
            }
        }
    }
}

bool ug_triangle_grid_build(ug_build *build, ug_triangle_grid *columns)
{
    ug_triangle_grid *self = columns;
    size_t count = self->triangles.count;
    self->bounds = count > 0 ? ug_no_bounds() : (ug_bounds){0};
    for (size_t i = 0; i < count; i++) {
        self->bounds = ug_bounds_join(self->bounds, box_of(&self->triangles.items[i]));
    }
    ug_vec3 extent = ug_sub(self->bounds.max, self->bounds.min);
    /* Long triangles lie in many columns, and call for fewer and wider ones. */
    uint64_t member_count = 0;
    self->side = 2 * (int)ug_clamp(sqrtf((float)count / 2), 1, MAX_COLUMNS_A_SIDE);
    do {
        self->side /= 2;
        self->width = ug_max(ug_max(extent.x, extent.z) / (float)self->side, 1e-6F);
        member_count = count_members(self);
    } while (self->side > 1 && (member_count > 16 * (uint64_t)count || member_count > UINT32_MAX));

    size_t column_count = (size_t)self->side * (size_t)self->side;
    self->starts = UG_SCRATCH_ZEROED(build, uint32_t, column_count + 1);
    uint32_t *members = UG_SCRATCH(build, uint32_t, (size_t)member_count);
    if (!self->starts || !members) {
        return false;
    }
    distribute(self);
    for (size_t i = 0; i < column_count; i++) {
        self->starts[i + 1] += self->starts[i];
    }
    self->members = members;
    distribute(self);
    return ug_progress(build, 1);
}

/* A point on an edge belongs to one side of it. */
static int side_of(double area, ug_vec3 from, ug_vec3 to)
{
    double lean = area != 0 ? area : to.x != from.x ? to.x - from.x : to.z - from.z;
    return (lean > 0) - (lean < 0);
}

/* 1 if the upright line through the point meets a face that looks up, -1 for down, 0 for a miss. */
static int pierce(const ug_triangle *face, ug_vec3 point, float *height)
{
    double a = ug_area_from_above(face->b, face->c, point);
    double b = ug_area_from_above(face->c, face->a, point);
    double c = ug_area_from_above(face->a, face->b, point);
    int side = side_of(a, face->b, face->c);
    if (side != side_of(b, face->c, face->a) || side != side_of(c, face->a, face->b)
        || a + b + c == 0) {
        return 0;
    }
    *height = (float)((a * face->a.y + b * face->b.y + c * face->c.y) / (a + b + c));
    return side;
}

static const uint32_t *column_at(const ug_triangle_grid *self, ug_vec3 point)
{
    patch under = patch_under(self, (ug_bounds){point, point});
    return &self->starts[under.z0 * self->side + under.x0];
}

static ug_vec3 area_vector(const ug_triangle *face)
{
    return ug_cross(ug_sub(face->b, face->a), ug_sub(face->c, face->a));
}

bool ug_triangle_grid_raycast_down(const ug_triangle_grid *columns, ug_vec3 *point, ug_vec3 *normal)
{
    const uint32_t *column = column_at(columns, *point);
    bool found = false;
    for (uint32_t i = column[0]; i < column[1]; i++) {
        const ug_triangle *face = &columns->triangles.items[columns->members[i]];
        float height = 0;
        if (pierce(face, *point, &height) > 0 && (!found || height > point->y)) {
            found = true;
            point->y = height;
            *normal = ug_normalize(area_vector(face));
        }
    }
    return found;
}

bool ug_triangle_grid_contains(const ug_triangle_grid *columns, ug_vec3 point)
{
    const uint32_t *column = column_at(columns, point);
    int above = 0;
    int below = 0;
    for (uint32_t i = column[0]; i < column[1]; i++) {
        float height = 0;
        int side = pierce(&columns->triangles.items[columns->members[i]], point, &height);
        *(height > point.y ? &above : &below) += side;
    }
    /* Asking both ways keeps the space under an open sheet outside. */
    return above != 0 && below != 0;
}

static float distance_squared_to(const ug_triangle *face, ug_vec3 point)
{
    const ug_vec3 corners[] = {face->a, face->b, face->c, face->a};
    ug_vec3 normal = area_vector(face);
    bool over_face = true;
    float nearest = FLT_MAX;
    for (int i = 0; i < 3; i++) {
        ug_vec3 edge = ug_sub(corners[i + 1], corners[i]);
        ug_vec3 offset = ug_sub(point, corners[i]);
        float along = ug_clamp(ug_dot(offset, edge) / ug_max(ug_dot(edge, edge), 1e-30F), 0, 1);
        nearest = ug_min(nearest, ug_distance_squared(offset, ug_scale(edge, along)));
        over_face = over_face && ug_dot(ug_cross(edge, offset), normal) > 0;
    }
    float height = ug_dot(ug_sub(point, face->a), ug_normalize(normal));
    return over_face ? height * height : nearest;
}

bool ug_triangle_grid_is_near(const ug_triangle_grid *columns, ug_vec3 point, float distance)
{
    ug_vec3 reach = {distance, distance, distance};
    ug_bounds around = {ug_sub(point, reach), ug_add(point, reach)};
    patch under = patch_under(columns, around);
    for (int z = under.z0; z <= under.z1; z++) {
        const uint32_t *row = &columns->starts[(size_t)z * (size_t)columns->side];
        for (uint32_t i = row[under.x0]; i < row[under.x1 + 1]; i++) {
            const ug_triangle *face = &columns->triangles.items[columns->members[i]];
            ug_bounds box = box_of(face);
            if (box.min.y <= around.max.y && box.max.y >= around.min.y
                && distance_squared_to(face, point) < distance * distance) {
                return true;
            }
        }
    }
    return false;
}
