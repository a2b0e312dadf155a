/* Marching triangles, once for each layer. Every triangle is cut by every contour, even one that a
 * later layer hides, so that no cut ends in a T-junction. */
#include "geometry/split_layers.h"

/* No weight is exactly this, so a contour never passes through a vertex. */
#define THRESHOLD 127.5F

typedef struct triangle {
    uint32_t corners[3];
    uint32_t piece;
} triangle;

typedef struct splitter {
    ug_build *build;
    UG_ARRAY(ug_vec3) positions, normals;
    UG_ARRAY(ug_color) colors;
    UG_ARRAY(triangle) triangles;
} splitter;

static bool add_vertex(splitter *self, ug_vec3 position, ug_vec3 normal, ug_color color)
{
    return UG_PUSH(self->build, &self->positions, position)
        && UG_PUSH(self->build, &self->normals, normal)
        && UG_PUSH(self->build, &self->colors, color);
}

static float weight_of(const splitter *self, uint32_t vertex, uint32_t layer)
{
    const ug_color color = self->colors.items[vertex];
    return layer == 0 ? color.r : layer == 1 ? color.g : layer == 2 ? color.b : color.a;
}

/* Adds the vertex at which the contour crosses an edge. It is measured from the bare end, so both
 * faces of the edge get the same bits, even if they are in different chunks. */
static bool add_crossing(splitter *self, uint32_t a, uint32_t b, uint32_t layer)
{
    const bool is_a_bare = weight_of(self, a, layer) < THRESHOLD;
    const uint32_t from = is_a_bare ? a : b, to = is_a_bare ? b : a;
    const float t = (THRESHOLD - weight_of(self, from, layer))
                  / (weight_of(self, to, layer) - weight_of(self, from, layer));
    uint8_t weights[UG_MAX_LAYERS];
    for (uint32_t i = 0; i < UG_MAX_LAYERS; i++) {
        weights[i] = ug_to_byte(ug_mix(weight_of(self, from, i), weight_of(self, to, i), t) / 255);
    }
    return add_vertex(self, ug_lerp(self->positions.items[from], self->positions.items[to], t),
                      ug_normalize(ug_lerp(self->normals.items[from], self->normals.items[to], t)),
                      (ug_color){weights[0], weights[1], weights[2], weights[3]});
}

static bool split_triangle(splitter *self, size_t index, uint32_t layer)
{
    const triangle whole = self->triangles.items[index];
    bool is_covered[3];
    for (int i = 0; i < 3; i++) {
        is_covered[i] = weight_of(self, whole.corners[i], layer) > THRESHOLD;
    }
    if (is_covered[0] == is_covered[1] && is_covered[1] == is_covered[2]) {
        self->triangles.items[index].piece = is_covered[0] ? layer + 1 : whole.piece;
        return true;
    }
    /* One corner is alone on its side. It keeps a triangle, and the other two get a quad. */
    const int lone = is_covered[0] == is_covered[1] ? 2 : is_covered[0] == is_covered[2] ? 1 : 0;
    const uint32_t a = whole.corners[lone], b = whole.corners[(lone + 1) % 3];
    const uint32_t c = whole.corners[(lone + 2) % 3];
    const uint32_t ab = (uint32_t)self->positions.count, ac = ab + 1;
    const uint32_t tip = is_covered[lone] ? layer + 1 : whole.piece;
    const uint32_t rest = is_covered[lone] ? whole.piece : layer + 1;
    self->triangles.items[index] = (triangle){{a, ab, ac}, tip};
    return add_crossing(self, a, b, layer) && add_crossing(self, a, c, layer)
        && UG_PUSH(self->build, &self->triangles, (triangle){{ab, b, c}, rest})
        && UG_PUSH(self->build, &self->triangles, (triangle){{ab, c, ac}, rest});
}

static bool collect_piece(const splitter *self, uint32_t number, ug_section *piece)
{
    UG_ARRAY(uint32_t) indices = {0};
    for (size_t i = 0; i < self->triangles.count * 3; i++) {
        const triangle *own = &self->triangles.items[i / 3];
        if (own->piece == number && !UG_PUSH(self->build, &indices, own->corners[i % 3])) {
            return false;
        }
    }
    *piece = (ug_section){.vertex_count = (uint32_t)self->positions.count,
                          .index_count = (uint32_t)indices.count,
                          .indices = indices.items,
                          .positions = self->positions.items,
                          .normals = self->normals.items,
                          .colors = self->colors.items};
    return true;
}

bool ug_split_layers(ug_build *build, const ug_section *section, uint32_t layer_count,
                     ug_section pieces[UG_MAX_LAYERS + 1])
{
    UG_ASSERT(section->colors && layer_count <= UG_MAX_LAYERS);
    splitter self = {.build = build};
    bool going = true;
    for (uint32_t i = 0; going && i < section->vertex_count; i++) {
        going = add_vertex(&self, section->positions[i], section->normals[i], section->colors[i]);
    }
    for (uint32_t i = 0; going && i < section->index_count; i += 3) {
        const uint32_t *corners = section->indices + i;
        going =
            UG_PUSH(build, &self.triangles, (triangle){{corners[0], corners[1], corners[2]}, 0});
    }
    for (uint32_t layer = 0; layer < layer_count; layer++) {
        for (size_t i = 0, count = self.triangles.count; going && i < count; i++) {
            going = split_triangle(&self, i, layer);
        }
    }
    for (uint32_t i = 0; going && i <= layer_count; i++) {
        going = collect_piece(&self, i, &pieces[i]);
    }
    ug_scratch_free(build, self.triangles.items);
    return going;
}
