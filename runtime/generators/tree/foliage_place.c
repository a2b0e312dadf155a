/* Decides where leaves sit and which way they face. The amounts of jitter were chosen by eye. */
#include "generators/tree/foliage.h"

#include "core/random.h"
#include "core/simd.h"

/* Each leaf stands this many degrees round the twig from the last, as in spiral phyllotaxis. */
#define GOLDEN_ANGLE 137.5

typedef struct placer {
    ug_build *build;
    const ug_support *support;
    ug_foliage_layer *layer;
    uint64_t key;
    float size;
    ug_turn spread, golden;
} placer;

bool ug_support_locate(const ug_support *support, uint32_t stroke, ug_vec3 *point,
                       ug_branch_point *branch_point)
{
    uint32_t node = stroke == UG_NO_STROKE ? 0 : support->skeleton->first_stroke + stroke;
    ug_vec3 drawn = stroke == UG_NO_STROKE ? ug_v3(0, 0, 0)
                                           : support->skeleton->drawing->strokes.items[stroke].to;
    ug_vec3 anchor = ug_scale(drawn, support->scale);
    *branch_point = support->wood->branch_points[node];
    branch_point->along *= support->scale;
    if (branch_point->branch != UG_NO_BRANCH) {
        const ug_branch *branch = &support->wood->branches.items[branch_point->branch];
        if (branch->knot_count == 0) {
            return false;
        }
        anchor = ug_knot_at(support->wood->knots.items + branch->first_knot, branch->knot_count,
                            branch_point->along)
                     .position;
    }
    *point = ug_move(anchor, ug_sub(*point, drawn), support->scale);
    return !support->skeleton->nodes.items[node].is_pruned;
}

/* Adds a leaf of a random size, unless it is too small to mesh. Its heading and face are rough
 * until orient() has run. */
UG_FORCE_INLINE bool add_leaf(placer *self, ug_leaf leaf, uint64_t bits)
{
    const ug_foliage_def *def = &self->layer->def;
    leaf.size *= self->size * (1 + def->variation * (2 * ug_unit(bits) - 1));
    return leaf.size < 1e-4F * self->support->wood->size || leaf.size < 1e-5F
        || UG_PUSH(self->build, &self->layer->leaves, leaf);
}

static bool is_ours(const placer *self, const ug_sprout *sprout)
{
    bool is_ornament = sprout->symbol == UG_BLOSSOM_LETTER || sprout->symbol == UG_FRUIT_LETTER;
    return self->layer->letter == (is_ornament ? sprout->symbol : 0);
}

/* Places a leaf at each of the grammar's ~ marks for this layer, and sets `any` if there is one. */
static bool place_at_marks(placer *self, bool *any)
{
    const ug_drawing *drawing = self->support->skeleton->drawing;
    for (size_t i = 0; drawing && i < drawing->sprouts.count; i++) {
        const ug_sprout *sprout = &drawing->sprouts.items[i];
        ug_leaf leaf = {.position = sprout->position,
                        .heading = sprout->heading,
                        .face = sprout->up,
                        .size = sprout->scale};
        *any = *any || is_ours(self, sprout);
        if (is_ours(self, sprout)
            && ug_support_locate(self->support, sprout->stroke, &leaf.position, &leaf.branch_point)
            && !add_leaf(self, leaf, ug_hash(self->key, i))) {
            return false;
        }
    }
    return true;
}

/* Returns how far back from its tip a branch bears leaves: within the foliage's `reach`, and off
 * the stout wood. */
static float leafy_length(const placer *self, const ug_branch *branch)
{
    if (branch->knot_count == 0) {
        return 0;
    }
    const ug_wood *wood = self->support->wood;
    const ug_knot *knots = wood->knots.items + branch->first_knot;
    uint32_t k = branch->knot_count - 1;
    float tip = knots[k].along;
    float reach = self->layer->def.reach * wood->size;
    float stout = ug_max(0.3F * wood->trunk_radius, 1.5F * knots[k].radius);
    while (k > 0 && tip - knots[k].along < reach && knots[k].radius < stout) {
        k--;
    }
    return ug_min(tip - knots[k].along, reach);
}

/* Leaves wind round the twig by the golden angle, from the tip back. */
static bool place_on_twig(placer *self, uint32_t index, float length, uint32_t count)
{
    const ug_wood *wood = self->support->wood;
    const ug_branch *branch = &wood->branches.items[index];
    const ug_knot *knots = wood->knots.items + branch->first_knot;
    uint32_t k = branch->knot_count - 1;
    ug_random random = {ug_hash(self->key, index)};
    ug_turn round = ug_turn_degrees(ug_random_range(&random, 0, 360));
    bool lies_level = !self->layer->def.crossed || self->layer->def.kind == UG_LEAVES;
    uint32_t framed = 0; /* the knot that these three are for */
    ug_vec3 axis = {0}, side = {0}, above = {0};
    for (uint32_t i = 0; i < count; i++) {
        uint64_t bits = ug_random_bits(&random);
        ug_vec3 jitter = ug_offset_of(bits);
        float back =
            i == 0 && self->layer->letter == 0 ? 0 : ((float)i + 0.4F * jitter.x) / (float)count;
        float along = knots[branch->knot_count - 1].along - length * ug_max(back, 0)
                    - 0.1F * ug_min(self->size, length);
        while (k > 1 && knots[k - 1].along > along) {
            k--;
        }
        if (k != framed) {
            framed = k;
            axis = ug_normalize(ug_sub(knots[k].position, knots[k - 1].position));
            side = ug_normalize_or(ug_cross(axis, ug_v3(0, 1, 0)), ug_v3(1, 0, 0));
            above = ug_cross(side, axis);
        }
        ug_vec3 away = ug_move(ug_scale(side, (float)round.cos), above,
                               (float)round.sin * (lies_level ? 0.4F : 1));
        ug_vec3 heading = i == 0 ? axis
                                 : ug_move(ug_scale(axis, (float)self->spread.cos), away,
                                           (float)self->spread.sin);
        ug_leaf leaf = {
            .position = ug_knot_between(knots + k - 1, along).position,
            .heading = ug_move(heading, jitter, 0.2F),
            .face = ug_move(ug_v3(0, 1, 0), ug_offset_of(ug_scramble(bits)), lies_level ? 0.6F : 2),
            .size = 1,
            .branch_point = {index, ug_max(along, 0)},
        };
        if (!add_leaf(self, leaf, bits << 8)) {
            return false;
        }
        round = (ug_turn){round.sin * self->golden.cos + round.cos * self->golden.sin,
                          round.cos * self->golden.cos - round.sin * self->golden.sin};
    }
    return true;
}

/* Foliage has a leaf at every tip; what is left of the count is shared out by length. */
static bool place_on_twigs(placer *self)
{
    const ug_wood *wood = self->support->wood;
    uint32_t at_tips = self->layer->letter == 0 && self->layer->def.count > 0;
    double total = 0;
    double shared = (double)self->layer->def.count * self->support->scale * self->support->scale;
    for (size_t i = 0; i < wood->branches.count; i++) {
        total += leafy_length(self, &wood->branches.items[i]);
        shared -= wood->branches.items[i].knot_count > 0 ? at_tips : 0;
    }
    double per_metre = shared > 0 && total > 0 ? shared / total : 0;
    /* Fractions of a leaf carry over to the next branch, so that the total comes out right. */
    double owed = 0.5;
    for (uint32_t i = 0; i < wood->branches.count; i++) {
        float length = leafy_length(self, &wood->branches.items[i]);
        owed += length * per_metre;
        uint32_t count = (uint32_t)owed;
        owed -= count;
        if (length > 0 && !place_on_twig(self, i, length, count + at_tips)) {
            return false;
        }
    }
    return true;
}

/* Points at four leaves from `first` on. Lanes past the end repeat the last leaf. */
static void take_four(const ug_foliage_layer *layer, size_t first, ug_leaf *four[UG_LANES])
{
    for (size_t lane = 0; lane < UG_LANES; lane++) {
        four[lane] = &layer->leaves.items[UG_MIN(first + lane, layer->leaves.count - 1)];
    }
}

/* Lets the leaves droop, and squares their faces to their headings. */
static void orient(const ug_foliage_layer *layer, bool has_unit_headings)
{
    const ug_v3x4 pull = ug_v3x4_all(ug_v3(0, layer->def.droop < 0 ? 1 : -1, 0));
    for (size_t i = 0; i < layer->leaves.count; i += UG_LANES) {
        ug_leaf *four[UG_LANES];
        take_four(layer, i, four);
        ug_v3x4 heading = UG_V3X4_GATHER(four, heading);
        if (!has_unit_headings) {
            heading = ug_v3x4_normalize(heading);
        }
        if (layer->def.kind != UG_FRONDS) {
            heading =
                ug_v3x4_normalize_or(ug_v3x4_lerp(heading, pull, fabsf(layer->def.droop)), heading);
        }
        ug_v3x4 face = ug_v3x4_reject(UG_V3X4_GATHER(four, face), heading);
        ug_x4 headings[UG_LANES], faces[UG_LANES];
        ug_v3x4_rows(heading, 0, headings);
        ug_v3x4_rows(ug_v3x4_normalize_across(face, 1e-4F, heading), 0, faces);
        for (int lane = 0; lane < UG_LANES; lane++) {
            ug_store_row(&four[lane]->heading, &headings[lane]);
            ug_store_row(&four[lane]->face, &faces[lane]);
        }
    }
}

/* Sets each leaf's `outward`: the normal of an ellipsoid around all the leaves, bent toward that of
 * its own bough's clump. Shading by it makes a crown look like a volume. */
static bool face_outward(placer *self)
{
    typedef struct clump {
        ug_vec3 sum;
        float count;
    } clump;
    const ug_wood *wood = self->support->wood;
    ug_leaf *leaves = self->layer->leaves.items;
    uint32_t *boughs = UG_SCRATCH(self->build, uint32_t, wood->branches.count);
    clump *clumps = UG_SCRATCH_ZEROED(self->build, clump, wood->branches.count + 1);
    if (!boughs || !clumps) {
        return false;
    }
    for (uint32_t i = 0; i < wood->branches.count; i++) {
        const ug_branch *branch = &wood->branches.items[i];
        bool is_bough = branch->knot_count > 0
                     && wood->knots.items[branch->first_knot + branch->knot_count - 1].along
                            > 0.15F * wood->size;
        boughs[i] = is_bough || branch->parent == UG_NO_BRANCH ? i + 1 : boughs[branch->parent];
    }
    ug_bounds crown = ug_no_bounds();
    for (size_t i = 0; i < self->layer->leaves.count; i++) {
        leaves[i].outward = ug_move(leaves[i].position, leaves[i].heading, 0.5F * leaves[i].size);
        crown = ug_bounds_add(crown, leaves[i].outward);
        clump *own = &clumps[leaves[i].branch_point.branch == UG_NO_BRANCH
                                 ? 0
                                 : boughs[leaves[i].branch_point.branch]];
        *own = (clump){ug_add(own->sum, leaves[i].outward), own->count + 1};
    }
    ug_vec3 extent =
        ug_add(ug_sub(crown.max, crown.min), ug_v3(self->size, self->size, self->size));
    ug_vec3 center = ug_move(ug_lerp(crown.min, crown.max, 0.5F), ug_v3(0, -0.15F, 0), extent.y);
    ug_vec3 squash =
        ug_v3(1 / (extent.x * extent.x), 1 / (extent.y * extent.y), 1 / (extent.z * extent.z));
    for (size_t i = 0; i < self->layer->leaves.count; i += UG_LANES) {
        ug_leaf *four[UG_LANES];
        const clump *own[UG_LANES];
        take_four(self->layer, i, four);
        for (int lane = 0; lane < UG_LANES; lane++) {
            uint32_t branch = four[lane]->branch_point.branch;
            own[lane] = &clumps[branch == UG_NO_BRANCH ? 0 : boughs[branch]];
        }
        ug_v3x4 middle = UG_V3X4_GATHER(four, outward);
        ug_v3x4 of_crown = ug_v3x4_normalize(
            ug_v3x4_mul(ug_v3x4_sub(middle, ug_v3x4_all(center)), ug_v3x4_all(squash)));
        ug_v3x4 of_clump = ug_v3x4_normalize(ug_v3x4_move(
            middle, UG_V3X4_GATHER(own, sum), ug_x4_div(ug_x4_all(-1), UG_X4_GATHER(own, count))));
        ug_v3x4 outward = ug_v3x4_add(ug_v3x4_move(of_crown, of_clump, ug_x4_all(0.6F)),
                                      ug_v3x4_all(ug_v3(0, 0.3F, 0)));
        ug_x4 rows[UG_LANES];
        ug_v3x4_rows(ug_v3x4_normalize(outward), 0, rows);
        for (int lane = 0; lane < UG_LANES; lane++) {
            ug_store_row(&four[lane]->outward, &rows[lane]);
        }
    }
    ug_scratch_free(self->build, boughs);
    ug_scratch_free(self->build, clumps);
    return true;
}

bool ug_foliage_layer_place(ug_build *build, const ug_support *support, ug_foliage_layer *layer)
{
    static const float shares_of_height[] = {
        [UG_SPRIGS] = 0.06F, [UG_LEAVES] = 0.03F, [UG_NEEDLES] = 0.05F, [UG_FRONDS] = 0.25F};
    const ug_foliage_def *def = &layer->def;
    float grown_size = support->wood->size > 0
                         ? shares_of_height[def->kind] * support->wood->size / support->scale
                         : 1;
    placer self = {
        .build = build,
        .support = support,
        .layer = layer,
        .key = ug_key(build->seed, layer->name),
        /* A sapling's leaves are nearer to full size than its wood is. */
        .size = (def->size > 0 ? def->size : grown_size) * sqrtf(support->scale),
        .spread = ug_turn_degrees(def->kind == UG_NEEDLES ? 0.5 * def->angle : def->angle),
        .golden = ug_turn_degrees(GOLDEN_ANGLE),
    };
    bool marked = false;
    if (!place_at_marks(&self, &marked)) {
        return false;
    }
    if (!marked
        && (!UG_RESERVE(build, &layer->leaves, (size_t)def->count + 1) || !place_on_twigs(&self))) {
        return false;
    }
    orient(layer, marked);
    return layer->leaves.count == 0 || face_outward(&self);
}
