/* Cards, fronds and models at the places that leaves have been given. */
#include "foliage.h"

#include "result.h"

#include <string.h>

#define LEAVES_PER_JOB 384
#define ATTRIBUTES (UG_WITH_TANGENTS | UG_WITH_UV0 | UG_WITH_UV1 | UG_WITH_COLORS)

typedef struct mesher {
    const ug_support *support;
    const ug_layer *layer;
    const ug_section *model; /* the part in hand, or NULL */
    ug_section section;
    size_t count;
    uint32_t leaf_vertices, leaf_triangles;
    uint32_t frond_segments;
    float growth, width; /* as shares of a leaf's size */
} mesher;

/* Where the next vertex and triangle go, and the wind at the leaf's stem. */
typedef struct pen {
    uint32_t vertex;
    uint32_t *index;
    ug_color wind;
    ug_vec2 pivot;
} pen;

static uint32_t frond_segments(float detail)
{
    return (uint32_t)ug_max(10 * detail, 2);
}

static bool is_crossed(const ug_foliage_def *def)
{
    return def->crossed && (def->kind == UG_SPRIGS || def->kind == UG_NEEDLES);
}

uint32_t ug_layer_leaf_triangles(const ug_layer *layer, float detail)
{
    const ug_foliage_def *def = &layer->def;
    uint32_t triangles = 0;
    for (uint32_t i = 0; def->model && i < def->model->part_count; i++) {
        triangles += def->model->parts[i].section.index_count / 3;
    }
    return def->model             ? UG_MAX(triangles, 1)
         : def->kind == UG_FRONDS ? 4 * frond_segments(detail)
         : is_crossed(def)        ? 4
                                  : 2;
}

static inline ug_vec4 tangent_for(ug_vec3 normal, ug_vec3 toward_u, float handedness)
{
    ug_vec3 across = ug_reject(toward_u, normal);
    ug_vec3 tangent =
        ug_dot(across, across) > 1e-4F ? ug_normalize(across) : ug_perpendicular(normal);
    return (ug_vec4){tangent.x, tangent.y, tangent.z, handedness};
}

static void put_vertex(const mesher *self, pen *at, ug_vec3 position, ug_vec3 normal,
                       ug_vec4 tangent, ug_vec2 uv)
{
    const ug_section *section = &self->section;
    section->positions[at->vertex] = position;
    section->normals[at->vertex] = normal;
    section->tangents[at->vertex] = tangent;
    section->uv0[at->vertex] = uv;
    section->uv1[at->vertex] = at->pivot;
    section->colors[at->vertex++] = at->wind;
}

/* Corners counter-clockwise. */
static void put_quad(pen *at, uint32_t a, uint32_t b, uint32_t c, uint32_t d)
{
    const uint32_t corners[] = {a, b, c, a, c, d};
    memcpy(at->index, corners, sizeof corners);
    at->index += UG_COUNT(corners);
}

/* The card's front is turned to the outside of the crown, so that its normals can follow the crown
 * and still agree with it. */
static void put_card(const mesher *self, pen *at, const ug_leaf *leaf, ug_vec3 face)
{
    face = ug_dot(face, leaf->outward) < 0 ? ug_scale(face, -1) : face;
    ug_vec3 right = ug_cross(leaf->heading, face);
    ug_vec3 normal = ug_normalize(ug_lerp(face, leaf->outward, self->layer->def.roundness));
    ug_vec4 tangent = tangent_for(normal, right, 1);
    float length = leaf->size * self->growth;
    /* A card that stands in for others grows mostly inward, which keeps the crown's outline. */
    ug_vec3 stem = ug_move(leaf->position, leaf->heading, 0.7F * (leaf->size - length));
    ug_vec3 tip = ug_move(stem, leaf->heading, length);
    ug_vec3 half = ug_scale(right, 0.5F * length * self->width);
    const ug_vec3 corners[4] = {ug_sub(stem, half), ug_add(stem, half), ug_add(tip, half),
                                ug_sub(tip, half)};
    static const ug_vec2 uvs[4] = {{0, 1}, {1, 1}, {1, 0}, {0, 0}};
    const ug_section section = self->section;
    const pen from = *at;
    for (uint32_t i = 0; i < 4; i++) {
        section.positions[from.vertex + i] = corners[i];
        section.normals[from.vertex + i] = normal;
        section.tangents[from.vertex + i] = tangent;
        section.uv0[from.vertex + i] = uvs[i];
        section.uv1[from.vertex + i] = from.pivot;
        section.colors[from.vertex + i] =
            (ug_color){from.wind.r, from.wind.g, i < 2 ? 0 : 255, from.wind.a};
    }
    put_quad(at, from.vertex, from.vertex + 1, from.vertex + 2, from.vertex + 3);
    at->vertex += 4;
}

/* A rib that arches ever more toward the ground, with a wing sloping down on either side. A frond
 * sways as a limb of its own. */
static void put_frond(const mesher *self, pen *at, const ug_leaf *leaf)
{
    const ug_foliage_def *def = &self->layer->def;
    uint32_t segments = self->frond_segments;
    ug_vec3 heading = leaf->heading;
    ug_vec3 level = ug_cross(heading, ug_v3(0, 1, 0));
    ug_vec3 right =
        ug_dot(level, level) > 1e-4F ? ug_normalize(level) : ug_cross(heading, leaf->face);
    ug_vec3 rib = leaf->position;
    float length = leaf->size;
    float wing = 0.5F * length * self->width * self->growth;
    uint8_t sway = at->wind.g;
    at->pivot = sway == 0 ? ug_wind_pivot(rib) : at->pivot;
    at->wind.a = sway == 0 ? ug_wind_byte(0.5F + 0.5F * right.x) : at->wind.a;
    for (uint32_t s = 0; s <= segments; s++) {
        float t = (float)s / (float)segments;
        ug_vec3 face = ug_cross(right, heading);
        if (s > 0) {
            put_quad(at, at->vertex - 3, at->vertex - 2, at->vertex + 1, at->vertex);
            put_quad(at, at->vertex - 2, at->vertex - 1, at->vertex + 2, at->vertex + 1);
        }
        for (int side = -1; side <= 1; side++) {
            ug_vec3 offset = ug_move(ug_scale(right, 0.92F * (float)side), face, side ? -0.38F : 0);
            ug_vec3 normal = ug_normalize(ug_move(ug_move(face, right, 0.4F * (float)side),
                                                  leaf->outward, 0.5F * def->roundness));
            at->wind.g = ug_wind_byte((float)sway / 255 + 0.6F * t);
            at->wind.b = ug_wind_byte(side ? t : 0);
            put_vertex(self, at, ug_move(rib, offset, wing), normal, tangent_for(normal, right, 1),
                       (ug_vec2){0.5F + 0.5F * (float)side, 1 - t});
        }
        float fall = def->droop * ug_min(5 * (t + 0.5F / (float)segments) / (float)segments, 0.7F)
                   * ug_max(face.y, 0.45F * (heading.y > 0));
        ug_vec3 next = ug_normalize(ug_move(heading, face, -fall));
        rib = ug_move(rib, ug_normalize(ug_add(heading, next)), length / (float)segments);
        heading = next;
    }
}

static ug_vec3 in_leaf_frame(const ug_leaf *leaf, ug_vec3 v)
{
    return ug_move(ug_move(ug_scale(ug_cross(leaf->heading, leaf->face), v.x), leaf->heading, v.y),
                   leaf->face, v.z);
}

static void put_model(const mesher *self, pen *at, const ug_leaf *leaf)
{
    const ug_section *model = self->model;
    ug_bounds bounds = self->layer->def.model->bounds;
    ug_vec3 extent = ug_sub(bounds.max, bounds.min);
    float per_length = 1 / ug_max(ug_max(extent.x, extent.y), ug_max(extent.z, 1e-9F));
    for (uint32_t i = 0; i < model->index_count; i++) {
        *at->index++ = at->vertex + model->indices[i];
    }
    for (uint32_t i = 0; i < model->vertex_count; i++) {
        ug_vec3 offset = ug_scale(in_leaf_frame(leaf, model->positions[i]), per_length);
        ug_vec3 normal = ug_normalize(in_leaf_frame(leaf, model->normals[i]));
        ug_vec4 tangent = model->tangents ? model->tangents[i] : (ug_vec4){1, 0, 0, 1};
        at->wind.b = ug_wind_byte(ug_length(offset));
        put_vertex(self, at, ug_move(leaf->position, offset, leaf->size * self->growth), normal,
                   tangent_for(normal, in_leaf_frame(leaf, ug_v3(tangent.x, tangent.y, tangent.z)),
                               tangent.w),
                   model->uv0 ? model->uv0[i] : (ug_vec2){0, 0});
    }
}

static void write_leaves(void *context, uint32_t job, uint32_t worker)
{
    (void)worker;
    const mesher *self = context;
    const ug_foliage_def *def = &self->layer->def;
    const ug_limb unattached = {.is_trunk = true};
    size_t first = (size_t)job * LEAVES_PER_JOB;
    pen at = {.vertex = (uint32_t)first * self->leaf_vertices,
              .index = self->section.indices + first * self->leaf_triangles * 3};
    for (size_t i = first; i < UG_MIN(first + LEAVES_PER_JOB, self->count); i++) {
        const ug_leaf *leaf =
            &self->layer->leaves.items[(uint64_t)i * self->layer->leaves.count / self->count];
        const ug_limb *limb = leaf->perch.branch == UG_NO_BRANCH
                                ? &unattached
                                : &self->support->wind->limbs[leaf->perch.branch];
        at.wind = ug_wind_color(self->support->wind, limb, leaf->position.y, leaf->perch.along);
        at.pivot = limb->pivot;
        if (self->model) {
            put_model(self, &at, leaf);
        } else if (def->kind == UG_FRONDS) {
            put_frond(self, &at, leaf);
        } else {
            put_card(self, &at, leaf, leaf->face);
            if (is_crossed(def)) {
                put_card(self, &at, leaf, ug_cross(leaf->heading, leaf->face));
            }
        }
    }
}

static bool add_section(ug_build *build, mesher *self, ug_lod *lod)
{
    uint32_t jobs = (uint32_t)((self->count + LEAVES_PER_JOB - 1) / LEAVES_PER_JOB);
    return ug_section_alloc(build, &self->section, self->count * self->leaf_vertices,
                            self->count * self->leaf_triangles, ATTRIBUTES)
        && ug_parallel_for(build, jobs, write_leaves, self)
        && ug_add_section(build, lod, self->section);
}

bool ug_layer_mesh(ug_build *build, const ug_support *support, const ug_layer *layer, float detail,
                   size_t count, ug_result *result, ug_lod *lod)
{
    if (count == 0) {
        return true;
    }
    const ug_foliage_def *def = &layer->def;
    mesher self = {
        .support = support,
        .layer = layer,
        .count = count,
        .leaf_triangles = ug_layer_leaf_triangles(layer, detail),
        .frond_segments = frond_segments(detail),
        /* Less than a root, for leaves overlap less as they get fewer. */
        .growth = ug_min((float)ug_pow((double)layer->leaves.count / (double)count, 0.4), 4),
        .width = 1
               / (def->aspect > 0          ? ug_max(def->aspect, 0.05F)
                  : def->kind == UG_FRONDS ? 3.5F
                                           : 1),
    };
    if (def->model) {
        for (uint32_t i = 0; i < def->model->part_count; i++) {
            self.model = &def->model->parts[i].section;
            self.leaf_vertices = self.model->vertex_count;
            self.leaf_triangles = self.model->index_count / 3;
            if (!ug_add_model_material(build, result, &def->model->parts[i], &self.section.material)
                || !add_section(build, &self, lod)) {
                return false;
            }
            result->materials[self.section.material].flags |=
                UG_MATERIAL_WIND | UG_MATERIAL_TWO_SIDED;
        }
        return true;
    }
    /* The default shape is a broad leaf, which these two kinds cannot mean. */
    ug_leaf_look look = def->look;
    if (look.shape == UG_LEAF_OVATE && def->kind >= UG_NEEDLES) {
        look.shape = def->kind == UG_NEEDLES ? UG_LEAF_NEEDLES : UG_LEAF_PINNATE;
    }
    self.leaf_vertices =
        def->kind == UG_FRONDS ? 3 * (self.frond_segments + 1) : 2 * self.leaf_triangles;
    return ug_add_leaf_material(build, result, layer->name, &look, def->kind != UG_LEAVES,
                                &self.section.material)
        && add_section(build, &self, lod);
}
