/* Meshes placed leaves as cards, fronds or copies of a model. Every leaf of a layer has the same
 * size of mesh, so tasks can write them in any order. The shapes' proportions were chosen by
 * eye. */
#include "generators/tree/foliage.h"

#include "core/simd.h"
#include "result/result.h"

#include <string.h>

#define LEAVES_PER_JOB 256
#define ATTRIBUTES (UG_WITH_TANGENTS | UG_WITH_UV0 | UG_WITH_UV1 | UG_WITH_COLORS)

typedef struct mesher {
    const ug_support *support;
    const ug_foliage_layer *layer;
    const ug_section *model; /* the current part of the model, or NULL for cards and fronds */
    ug_section section;
    size_t count;
    uint32_t leaf_vertices, leaf_triangles;
    uint32_t frond_segments;
    /* `growth` enlarges each leaf to make up for those left out, and `width` is a share of its
     * length. */
    float growth, width;
} mesher;

/* A cursor holds where a leaf's next vertex and triangle go, and the wind at its stem. */
typedef struct cursor {
    uint32_t vertex;
    uint32_t *index;
    ug_color wind;
    ug_vec2 pivot;
} cursor;

/* Cards and fronds are shaped four at a time, since one alone waits on its roots and divisions. */
typedef struct leaf_batch {
    const ug_leaf *leaves[UG_LANES];
    cursor cursors[UG_LANES];
    ug_v3x4 position, heading, face, outward;
    ug_x4 size;
} leaf_batch;

static uint32_t frond_segments(float detail)
{
    return (uint32_t)ug_max(10 * detail, 2);
}

static bool is_crossed(const ug_foliage_def *def)
{
    return def->crossed && (def->kind == UG_SPRIGS || def->kind == UG_NEEDLES);
}

uint32_t ug_foliage_layer_leaf_triangles(const ug_foliage_layer *layer, float detail)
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

static void put_vertex(const mesher *self, cursor *at, ug_vec3 position, ug_vec3 normal,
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

/* Writes two triangles for corners that run counter-clockwise. */
static void put_quad(cursor *at, uint32_t a, uint32_t b, uint32_t c, uint32_t d)
{
    uint32_t *index = at->index;
    at->index += 6;
    index[0] = index[3] = a;
    index[1] = b;
    index[2] = index[4] = c;
    index[5] = d;
}

UG_FORCE_INLINE ug_v3x4 tangents_for(ug_v3x4 normal, ug_v3x4 toward_u)
{
    return ug_v3x4_normalize_across(ug_v3x4_reject(toward_u, normal), 1e-4F, normal);
}

/* Writes one card for each of four leaves. A card's front is turned to the outside of the crown, so
 * that its normals can follow the crown and still agree with it. */
static void put_cards(const mesher *self, leaf_batch *four, const ug_v3x4 *either_face)
{
    ug_x4 inward = ug_x4_less(ug_v3x4_dot(*either_face, four->outward), ug_x4_all(0));
    ug_v3x4 face = ug_v3x4_scale(*either_face, ug_x4_select(inward, ug_x4_all(-1), ug_x4_all(1)));
    ug_v3x4 right = ug_v3x4_cross(four->heading, face);
    ug_v3x4 normal =
        ug_v3x4_normalize(ug_v3x4_lerp(face, four->outward, self->layer->def.roundness));
    ug_x4 length = ug_x4_times(four->size, self->growth);
    /* A card that stands in for others grows mostly inward, which keeps the crown's outline. */
    ug_v3x4 stem = ug_v3x4_move(four->position, four->heading,
                                ug_x4_times(ug_x4_sub(four->size, length), 0.7F));
    ug_v3x4 tip = ug_v3x4_move(stem, four->heading, length);
    ug_v3x4 half = ug_v3x4_scale(right, ug_x4_times(ug_x4_times(length, 0.5F), self->width));

    ug_x4 corners[4][UG_LANES], normals[UG_LANES], tangents[UG_LANES];
    ug_v3x4_rows(ug_v3x4_sub(stem, half), 0, corners[0]);
    ug_v3x4_rows(ug_v3x4_add(stem, half), 0, corners[1]);
    ug_v3x4_rows(ug_v3x4_add(tip, half), 0, corners[2]);
    ug_v3x4_rows(ug_v3x4_sub(tip, half), 0, corners[3]);
    ug_v3x4_rows(normal, 0, normals);
    ug_v3x4_rows(tangents_for(normal, right), 1, tangents);

    static const ug_vec2 uvs[4] = {{0, 1}, {1, 1}, {1, 0}, {0, 0}};
    const ug_section section = self->section;
    for (int lane = 0; lane < UG_LANES; lane++) {
        cursor *at = &four->cursors[lane];
        const size_t first = at->vertex;
        for (size_t i = 0; i < 4; i++) {
            ug_store_row(&section.positions[first + i], &corners[i][lane]);
            ug_store_row(&section.normals[first + i], &normals[lane]);
            ug_x4_store(&section.tangents[first + i], tangents[lane]);
            memcpy(&section.uv1[first + i], &at->pivot, sizeof at->pivot);
            memcpy(&section.colors[first + i], &at->wind, sizeof at->wind);
        }
        section.colors[first + 2].b = section.colors[first + 3].b = 255;
        memcpy(&section.uv0[first], uvs, sizeof uvs);
        put_quad(at, at->vertex, at->vertex + 1, at->vertex + 2, at->vertex + 3);
        at->vertex += 4;
    }
}

/* Holds how far the midribs of four fronds have got. */
typedef struct ribs {
    ug_v3x4 position, heading, right, face;
    ug_x4 wing, sway;
} ribs;

/* Writes a row of three vertices across each frond, `t` of the way to its tip. */
static void put_frond_rows(const mesher *self, leaf_batch *four, const ribs *rib, float t)
{
    ug_x4 positions[3][UG_LANES], normals[3][UG_LANES], tangents[3][UG_LANES];
    /* The loops are separate, so that the three sides' roots and divisions are under way together.
     */
    ug_v3x4 units[3];
    for (int i = 0; i < 3; i++) {
        ug_v3x4 tilted = ug_v3x4_move(rib->face, rib->right, ug_x4_all(0.4F * (float)(i - 1)));
        units[i] = ug_v3x4_normalize(
            ug_v3x4_move(tilted, four->outward, ug_x4_all(0.5F * self->layer->def.roundness)));
    }
    for (int i = 0; i < 3; i++) {
        ug_v3x4 offset = ug_v3x4_move(ug_v3x4_scale(rib->right, ug_x4_all(0.92F * (float)(i - 1))),
                                      rib->face, ug_x4_all(i != 1 ? -0.38F : 0));
        ug_v3x4_rows(ug_v3x4_move(rib->position, offset, rib->wing), 0, positions[i]);
        ug_v3x4_rows(units[i], 0, normals[i]);
    }
    for (int i = 0; i < 3; i++) {
        units[i] = tangents_for(units[i], rib->right);
    }
    for (int i = 0; i < 3; i++) {
        ug_v3x4_rows(units[i], 1, tangents[i]);
    }
    const ug_section section = self->section;
    const ug_vec2 uvs[3] = {{0, 1 - t}, {0.5F, 1 - t}, {1, 1 - t}};
    const uint8_t flutter = ug_to_byte(t);
    const ug_x4 weights = ug_x4_clamp(ug_x4_add(rib->sway, ug_x4_all(0.6F * t)), 0, 1);
    const ug_x4 sways = ug_x4_add(ug_x4_times(weights, 255), ug_x4_all(0.5F));
    for (int lane = 0; lane < UG_LANES; lane++) {
        cursor *at = &four->cursors[lane];
        const uint32_t first = at->vertex;
        const uint8_t sway = (uint8_t)ug_x4_lane(&sways, lane);
        for (size_t i = 0; i < 3; i++) {
            ug_store_row(&section.positions[first + i], &positions[i][lane]);
            ug_store_row(&section.normals[first + i], &normals[i][lane]);
            ug_x4_store(&section.tangents[first + i], tangents[i][lane]);
            memcpy(&section.uv1[first + i], &at->pivot, sizeof at->pivot);
            memcpy(&section.colors[first + i], &at->wind, sizeof at->wind);
            section.colors[first + i].g = sway;
            section.colors[first + i].b = i == 1 ? 0 : flutter;
        }
        memcpy(&section.uv0[first], uvs, sizeof uvs);
        if (t > 0) {
            put_quad(at, first - 3, first - 2, first + 1, first);
            put_quad(at, first - 2, first - 1, first + 2, first + 1);
        }
        at->vertex += 3;
    }
}

/* Writes four fronds. Each has a rib that arches ever more toward the ground, with a wing sloping
 * down on either side, and sways as a limb of its own. */
static void put_fronds(const mesher *self, leaf_batch *four)
{
    const float segments = (float)self->frond_segments;
    ug_v3x4 horizontal = ug_v3x4_cross(four->heading, ug_v3x4_all(ug_v3(0, 1, 0)));
    ug_x4 leans = ug_v3x4_try_normalize(&horizontal, 1e-4F);
    ribs rib = {
        .position = four->position,
        .heading = four->heading,
        .right = ug_v3x4_select(leans, horizontal, ug_v3x4_cross(four->heading, four->face)),
        .wing = ug_x4_times(ug_x4_times(ug_x4_times(four->size, 0.5F), self->width), self->growth),
    };
    for (int lane = 0; lane < UG_LANES; lane++) {
        cursor *at = &four->cursors[lane];
        if (at->wind.g == 0) {
            at->pivot = ug_wind_pivot(four->leaves[lane]->position);
            at->wind.a = ug_to_byte(0.5F + 0.5F * ug_x4_lane(&rib.right.x, lane));
        }
    }
    const cursor *cursors = four->cursors;
    rib.sway = ug_x4_div(
        ug_x4_of(cursors[0].wind.g, cursors[1].wind.g, cursors[2].wind.g, cursors[3].wind.g),
        ug_x4_all(255));
    const ug_x4 stride = ug_x4_div(four->size, ug_x4_all(segments));
    for (uint32_t s = 0; s <= self->frond_segments; s++) {
        float t = (float)s / segments;
        rib.face = ug_v3x4_cross(rib.right, rib.heading);
        float droop = self->layer->def.droop * ug_min(5 * (t + 0.5F / segments) / segments, 0.7F);
        ug_x4 rises = ug_x4_less(ug_x4_all(0), rib.heading.y);
        ug_x4 load = ug_x4_max(rib.face.y, ug_x4_select(rises, ug_x4_all(0.45F), ug_x4_all(0)));
        ug_v3x4 next =
            ug_v3x4_normalize(ug_v3x4_move(rib.heading, rib.face, ug_x4_times(load, -droop)));
        put_frond_rows(self, four, &rib, t);
        rib.position =
            ug_v3x4_move(rib.position, ug_v3x4_normalize(ug_v3x4_add(rib.heading, next)), stride);
        rib.heading = next;
    }
}

static ug_vec3 in_leaf_frame(const ug_leaf *leaf, ug_vec3 v)
{
    return ug_move(ug_move(ug_scale(ug_cross(leaf->heading, leaf->face), v.x), leaf->heading, v.y),
                   leaf->face, v.z);
}

/* Writes a copy of the model's part, scaled so that the model's longest side is the leaf's size. */
static void put_model(const mesher *self, cursor *at, const ug_leaf *leaf)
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
        at->wind.b = ug_to_byte(ug_length(offset));
        put_vertex(self, at, ug_move(leaf->position, offset, leaf->size * self->growth), normal,
                   tangent_for(normal, in_leaf_frame(leaf, ug_v3(tangent.x, tangent.y, tangent.z)),
                               tangent.w),
                   model->uv0 ? model->uv0[i] : (ug_vec2){0, 0});
    }
}

/* Returns the `i`th of the leaves that this level of detail keeps, and sets the cursor for it. */
static const ug_leaf *take_leaf(const mesher *self, size_t i, cursor *at)
{
    static const ug_limb unattached = {.is_trunk = true};
    const ug_wind *wind = self->support->wind;
    const ug_leaf *leaf =
        &self->layer->leaves.items[(uint64_t)i * self->layer->leaves.count / self->count];
    const ug_limb *limb = leaf->branch_point.branch == UG_NO_BRANCH
                            ? &unattached
                            : &wind->limbs[leaf->branch_point.branch];
    *at = (cursor){
        (uint32_t)i * self->leaf_vertices, self->section.indices + i * self->leaf_triangles * 3,
        ug_wind_color(wind, limb, leaf->position.y, leaf->branch_point.along), limb->pivot};
    return leaf;
}

/* Lanes past `end` repeat the last leaf, which writes the same bytes again. */
static void put_batch(const mesher *self, size_t first, size_t end)
{
    leaf_batch four;
    for (size_t lane = 0; lane < UG_LANES; lane++) {
        four.leaves[lane] = take_leaf(self, UG_MIN(first + lane, end - 1), &four.cursors[lane]);
    }
    four.position = UG_V3X4_GATHER(four.leaves, position);
    four.heading = UG_V3X4_GATHER(four.leaves, heading);
    four.face = UG_V3X4_GATHER(four.leaves, face);
    four.outward = UG_V3X4_GATHER(four.leaves, outward);
    four.size = UG_X4_GATHER(four.leaves, size);
    if (self->layer->def.kind == UG_FRONDS) {
        put_fronds(self, &four);
        return;
    }
    put_cards(self, &four, &four.face);
    if (is_crossed(&self->layer->def)) {
        ug_v3x4 across = ug_v3x4_cross(four.heading, four.face);
        put_cards(self, &four, &across);
    }
}

static void write_leaves(void *context, uint32_t job, uint32_t worker)
{
    (void)worker;
    const mesher *self = context;
    size_t first = (size_t)job * LEAVES_PER_JOB;
    size_t end = UG_MIN(first + LEAVES_PER_JOB, self->count);
    for (size_t i = first; i < end; i += self->model ? 1 : UG_LANES) {
        if (self->model) {
            cursor at;
            const ug_leaf *leaf = take_leaf(self, i, &at);
            put_model(self, &at, leaf);
        } else {
            put_batch(self, i, end);
        }
    }
}

static bool add_section(ug_build *build, mesher *self, ug_task_batch *tasks, ug_lod *lod)
{
    uint32_t jobs = (uint32_t)((self->count + LEAVES_PER_JOB - 1) / LEAVES_PER_JOB);
    return ug_section_alloc(build, &self->section, self->count * self->leaf_vertices,
                            self->count * self->leaf_triangles, ATTRIBUTES)
        && ug_task_batch_add(build, tasks, jobs, write_leaves, self, sizeof *self)
        && ug_add_section(build, lod, self->section);
}

bool ug_foliage_layer_mesh(ug_build *build, const ug_support *support,
                           const ug_foliage_layer *layer, float detail, size_t count,
                           ug_task_batch *tasks, ug_result *result, ug_lod *lod)
{
    UG_ASSERT(count <= layer->leaves.count);
    if (count == 0) {
        return true;
    }
    const ug_foliage_def *def = &layer->def;
    mesher self = {
        .support = support,
        .layer = layer,
        .count = count,
        .leaf_triangles = ug_foliage_layer_leaf_triangles(layer, detail),
        .frond_segments = frond_segments(detail),
        /* A square root would keep the area, but leaves overlap less as they get fewer. */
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
            ug_model_part leaf = def->model->parts[i];
            leaf.material.base.flags |= UG_MATERIAL_WIND | UG_MATERIAL_TWO_SIDED;
            if (!ug_add_model_material(build, result, &leaf, &self.section.material)
                || !add_section(build, &self, tasks, lod)) {
                return false;
            }
        }
        return true;
    }
    /* The default shape is a broad leaf, which these two kinds cannot mean. */
    ug_leaf_material_def material = def->material;
    if (material.shape == UG_LEAF_OVATE && def->kind >= UG_NEEDLES) {
        material.shape = def->kind == UG_NEEDLES ? UG_LEAF_NEEDLES : UG_LEAF_PINNATE;
    }
    self.leaf_vertices =
        def->kind == UG_FRONDS ? 3 * (self.frond_segments + 1) : 2 * self.leaf_triangles;
    return ug_add_leaf_material(build, result, layer->name, &material, def->kind != UG_LEAVES,
                                &self.section.material)
        && add_section(build, &self, tasks, lod);
}
