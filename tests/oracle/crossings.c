#include "oracle/crossings.h"

#include "core/random.h"
#include "core/vec.h"
#include "support/testing.h"

#define CELL 1.0F
#define BUCKETS (1 << 20)

typedef struct triangle {
    ug_vec3 corners[3];
    ug_bounds bounds;
} triangle;

typedef struct filed {
    triangle shape;
    uint32_t next;
} filed;

typedef struct finder {
    ug_build *build;
    uint32_t *buckets; /* an index plus one */
    UG_ARRAY(filed) corridors;
    uint64_t crossings;
} finder;

/* Six times the signed volume. */
static double volume(ug_vec3 a, ug_vec3 b, ug_vec3 c, ug_vec3 d)
{
    double u[3] = {(double)b.x - a.x, (double)b.y - a.y, (double)b.z - a.z};
    double v[3] = {(double)c.x - a.x, (double)c.y - a.y, (double)c.z - a.z};
    double w[3] = {(double)d.x - a.x, (double)d.y - a.y, (double)d.z - a.z};
    return u[0] * (v[1] * w[2] - v[2] * w[1]) + u[1] * (v[2] * w[0] - v[0] * w[2])
         + u[2] * (v[0] * w[1] - v[1] * w[0]);
}

/* Strictly, so that triangles which only share a corner or an edge do not count. */
static bool has_edge_through(const triangle *edges, const triangle *face)
{
    const double tiny = 1e-10;
    const ug_vec3 *f = face->corners;
    for (int i = 0; i < 3; i++) {
        ug_vec3 p = edges->corners[i], q = edges->corners[(i + 1) % 3];
        double from = volume(f[0], f[1], f[2], p), to = volume(f[0], f[1], f[2], q);
        double a = volume(p, q, f[0], f[1]), b = volume(p, q, f[1], f[2]),
               c = volume(p, q, f[2], f[0]);
        bool straddles = (from > tiny && to < -tiny) || (from < -tiny && to > tiny);
        if (straddles
            && ((a > tiny && b > tiny && c > tiny) || (a < -tiny && b < -tiny && c < -tiny))) {
            return true;
        }
    }
    return false;
}

static void visit(finder *self, const triangle *shape, bool files)
{
    ug_bounds cells = {ug_scale(shape->bounds.min, 1 / CELL),
                       ug_scale(shape->bounds.max, 1 / CELL)};
    for (int z = ug_floor_to_int(cells.min.z); z <= ug_floor_to_int(cells.max.z); z++) {
        for (int y = ug_floor_to_int(cells.min.y); y <= ug_floor_to_int(cells.max.y); y++) {
            for (int x = ug_floor_to_int(cells.min.x); x <= ug_floor_to_int(cells.max.x); x++) {
                uint32_t *bucket = &self->buckets[ug_hash_cell(0, x, y, z) % BUCKETS];
                for (uint32_t i = *bucket; i > 0; i = self->corridors.items[i - 1].next) {
                    const triangle *other = &self->corridors.items[i - 1].shape;
                    self->crossings +=
                        ug_bounds_touch(shape->bounds, other->bounds)
                        && (has_edge_through(shape, other) || has_edge_through(other, shape));
                }
                if (files) {
                    require(UG_PUSH(self->build, &self->corridors, (filed){*shape, *bucket}));
                    *bucket = (uint32_t)self->corridors.count;
                }
            }
        }
    }
}

uint64_t count_corridor_crossings(const ug_result *result)
{
    finder self = {.build = build_open(1, 0)};
    self.buckets = UG_SCRATCH_ZEROED(self.build, uint32_t, BUCKETS);
    require(self.buckets && result->component_count > 0
            && UG_RESERVE(self.build, &self.corridors, 1));
    for (uint32_t i = 0; i < 2 * result->component_count; i++) {
        const ug_component *component = &result->components[i % result->component_count];
        for (uint32_t j = 0;
             component->kind == UG_COMPONENT_MESH && j < component->mesh.lods[0].section_count;
             j++) {
            const ug_section *section = &component->mesh.lods[0].sections[j];
            bool is_corridor = strcmp(result->materials[section->material].name, "corridor") == 0;
            for (uint32_t k = 0;
                 is_corridor == (i < result->component_count) && k < section->index_count; k += 3) {
                triangle shape = {.corners = {section->positions[section->indices[k]],
                                              section->positions[section->indices[k + 1]],
                                              section->positions[section->indices[k + 2]]}};
                shape.bounds = ug_bounds_of(shape.corners, 3);
                visit(&self, &shape, is_corridor);
            }
        }
    }
    build_close(self.build);
    return self.crossings;
}
