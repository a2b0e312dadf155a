/* Runs a tree's later stages: wood, modifiers, foliage, and a mesh for each level of detail (LOD).
 * A triangle budget thins the bark and the leaves by the same share. */
#include "generators/tree/tree.h"

#include "generators/tree/collision.h"
#include "material/impostor.h"
#include "result/result.h"

/* With this many levels of detail or more, the last is an impostor. */
#define LODS_WITH_IMPOSTOR 4

/* Each level of detail has this share of the triangles of the one before. */
#define LOD_SHARE 0.36

#define MAX_LODS 6

/* Every level of detail may spend this many triangles on bark, so that it has a trunk. */
#define BARK_RESERVE 12

/* Below these, waking a thread takes longer than the work that it would share. */
#define KNOTS_WORTH_A_THREAD 1000
#define TRIANGLES_WORTH_A_THREAD 4000

static const ug_property properties[] = {
    {UG_FIELD(ug_tree_def, wood, UG_INLINE), .of = &ug_wood_class},
    {UG_FIELD(ug_tree_def, modifiers, UG_INLINE), .of = &ug_modifiers_class},
    {UG_FIELD(ug_tree_def, bark, UG_GROUP), .of = &ug_bark_class},
    {UG_FIELD(ug_tree_def, foliage, UG_GROUP), .of = &ug_foliage_class},
    {UG_FIELD(ug_tree_def, blossoms, UG_GROUP), .of = &ug_blossoms_class},
    {UG_FIELD(ug_tree_def, fruit, UG_GROUP), .of = &ug_fruit_class},
    {UG_FIELD(ug_tree_def, lods, UG_INTEGER), .value = {4}, .min = 1, .max = MAX_LODS,
     .category = "Detail",
     .help = "Number of levels of detail; with four or more, the last is a billboard impostor"},
    {UG_FIELD(ug_tree_def, max_triangles, UG_INTEGER), .min = 0, .max = 100000000,
     .category = "Detail",
     .help = "Triangle budget of the finest level of detail, met by thinning twigs and leaves; 0 "
             "for no limit"},
    {UG_FIELD(ug_tree_def, lod_distance, UG_NUMBER), .value = {1.5}, .min = 0.01, .max = 1000,
     .unit = "heights", .category = "Detail",
     .help = "Distance at which the second level of detail takes over; each later one does at "
             "twice the distance"},
    {UG_FIELD(ug_tree_def, collision, UG_BOOLEAN), .value = {true}, .category = "Detail",
     .help = "Adds collision capsules along the trunk and the stoutest limbs"},
};

const ug_class ug_tree_class = {
    .name = "tree",
    .help = "The wood, bark, foliage and levels of detail that every kind of tree has",
    UG_PROPERTIES(ug_tree_def, properties)};

typedef struct tree {
    ug_build *build;
    const ug_tree_def *def;
    const ug_skeleton *skeleton;
    ug_wood wood;
    ug_wind wind;
    ug_support support;
    ug_foliage_layer layers[3];
    ug_bark_plan plans[MAX_LODS];
    ug_task_batch tasks;
    /* Once all LODs have plans, this is the finest one's share of the full tree's triangles. */
    double planned_share;
    size_t bark_triangles, polygon_triangles, triangles; /* at full detail */
} tree;

/* Places the leaves, blossoms and fruit, and counts their triangles. */
static bool place_foliage(ug_build *build, tree *self)
{
    const ug_tree_def *def = self->def;
    self->support =
        (ug_support){self->skeleton, &self->wood, &self->wind, ug_age_scale(&def->modifiers)};
    self->layers[0] = (ug_foliage_layer){.def = def->foliage, .name = "leaves"};
    self->layers[1] =
        (ug_foliage_layer){.def = ug_foliage_for_ornament(&def->blossoms, UG_BLOSSOM_LETTER),
                           .name = "blossoms",
                           .letter = UG_BLOSSOM_LETTER};
    self->layers[2] =
        (ug_foliage_layer){.def = ug_foliage_for_ornament(&def->fruit, UG_FRUIT_LETTER),
                           .name = "fruit",
                           .letter = UG_FRUIT_LETTER};
    self->triangles = self->polygon_triangles =
        def->foliage.enabled ? ug_polygon_triangles(&self->support) : 0;
    for (size_t i = 0; i < UG_COUNT(self->layers); i++) {
        ug_foliage_layer *layer = &self->layers[i];
        /* A grammar that draws its own leaves gets no others along its twigs. */
        layer->def.count = i == 0 && self->polygon_triangles > 0 ? 0 : layer->def.count;
        if (layer->def.enabled && !ug_foliage_layer_place(build, &self->support, layer)) {
            return false;
        }
        self->triangles += layer->leaves.count * ug_foliage_layer_leaf_triangles(layer, 1);
    }
    return true;
}

/* Plans bark with `share` of the full triangles. Half of the saving comes from coarser tubes and
 * half from dropping twigs, unless not even the trunk would fit. */
static bool plan_bark(ug_build *build, const tree *self, double share, ug_bark_plan *plan)
{
    size_t budget = (size_t)((double)self->bark_triangles * share);
    float detail = (float)ug_pow(share, 0.75);
    do {
        if (!ug_bark_make_plan(build, &self->def->bark, &self->wood, detail,
                               UG_MAX(budget, BARK_RESERVE), plan)) {
            return false;
        }
        detail /= 4;
    } while (plan->tubes.count == 0 && detail > 1e-5F);
    return true;
}

static int32_t count_meshed_lods(const ug_tree_def *def)
{
    return def->lods - (def->lods >= LODS_WITH_IMPOSTOR);
}

/* Plans the bark of every LOD. `share` is the finest one's; at 1, that has been planned already. */
static bool plan_lods(ug_build *build, tree *self, double share)
{
    self->planned_share = share;
    for (int32_t i = 0; i < count_meshed_lods(self->def); i++, share *= LOD_SHARE) {
        self->plans[i].ranking = self->plans[0].ranking;
        self->plans[i].ranked_count = self->plans[0].ranked_count;
        if (share < 1 && !plan_bark(build, self, share, &self->plans[i])) {
            return false;
        }
    }
    return true;
}

/* Guesses, before the leaves are placed, whether the full tree fits. A wrong guess costs only
 * time. */
static bool is_likely_within_budget(const tree *self)
{
    const ug_foliage_layer leaves = {.def = self->def->foliage};
    size_t each = leaves.def.enabled ? ug_foliage_layer_leaf_triangles(&leaves, 1) : 0;
    return self->def->max_triangles == 0
        || self->bark_triangles + each * (size_t)leaves.def.count
               <= (size_t)self->def->max_triangles;
}

/* Places the foliage as task 0, and plans the bark as task 1. They need nothing of each other,
 * unless they share a budget. */
static void prepare_half(void *context, uint32_t half, uint32_t worker)
{
    (void)worker;
    tree *self = context;
    if (half == 0) {
        place_foliage(self->build, self);
    } else if (ug_bark_make_plan(self->build, &self->def->bark, &self->wood, 1, SIZE_MAX,
                                 &self->plans[0])) {
        self->bark_triangles = self->plans[0].triangle_count;
        if (is_likely_within_budget(self)) {
            plan_lods(self->build, self, 1);
        }
    }
}

static bool prepare(ug_build *build, tree *self)
{
    if (self->wood.knots.count >= KNOTS_WORTH_A_THREAD) {
        return ug_parallel_for(build, 2, prepare_half, self);
    }
    prepare_half(self, 0, 0);
    prepare_half(self, 1, 0);
    return !ug_failed(build);
}

/* Adds one LOD's sections, with at most `share` of the full tree's triangles, or BARK_RESERVE of
 * bark if that is more. */
static bool add_lod(ug_build *build, tree *self, const ug_bark_plan *plan, double share,
                    ug_result *result, ug_lod *lod)
{
    const ug_tree_def *def = self->def;
    ug_section bark;
    if (plan->tubes.count > 0
        && !(ug_bark_mesh(build, &def->bark, &self->wood, &self->wind, plan, &self->tasks, &bark)
             && ug_add_bark_material(build, result, &def->bark.material, &bark.material)
             && ug_add_section(build, lod, bark))) {
        return false;
    }
    for (size_t i = 0; i < UG_COUNT(self->layers); i++) {
        const ug_foliage_layer *layer = &self->layers[i];
        double allowed =
            share * (double)layer->leaves.count * ug_foliage_layer_leaf_triangles(layer, 1);
        size_t count =
            UG_MIN((size_t)allowed / ug_foliage_layer_leaf_triangles(layer, (float)share),
                   layer->leaves.count);
        if (!ug_foliage_layer_mesh(build, &self->support, layer, (float)share, count, &self->tasks,
                                   result, lod)) {
            return false;
        }
    }
    return self->polygon_triangles == 0
        || ug_polygons_mesh(build, &self->support, def->foliage.material.color,
                            (size_t)((double)self->polygon_triangles * share), result, lod);
}

typedef struct finishing {
    ug_build *build;
    ug_result *result;
    ug_mesh *mesh;
} finishing;

/* These two tasks read the finest LOD, while the others are being filled. */
static void take_bounds(void *context, uint32_t index, uint32_t worker)
{
    (void)index, (void)worker;
    ug_mesh_compute_bounds(((const finishing *)context)->mesh);
}

static void add_impostor(void *context, uint32_t index, uint32_t worker)
{
    (void)index, (void)worker;
    const finishing *work = context;
    ug_lod *lods = work->mesh->lods;
    ug_add_impostor(work->build, work->result, lods, &lods[work->mesh->lod_count - 1]);
}

static bool mesh_lods(ug_build *build, tree *self, double share, ug_result *result, ug_mesh *mesh)
{
    const ug_tree_def *def = self->def;
    const bool in_parallel = self->triangles >= TRIANGLES_WORTH_A_THREAD;
    const finishing work = {build, result, mesh};
    if (!add_lod(build, self, &self->plans[0], share, result, mesh->lods)
        || !ug_task_batch_run(build, &self->tasks, in_parallel)
        || !ug_task_batch_add(build, &self->tasks, def->lods >= LODS_WITH_IMPOSTOR, add_impostor,
                              &work, sizeof work)
        || !ug_task_batch_add(build, &self->tasks, 1, take_bounds, &work, sizeof work)) {
        return false;
    }
    for (int32_t i = 1; i < def->lods; i++) {
        share *= LOD_SHARE;
        mesh->lods[i].distance =
            def->lod_distance * ug_max(self->wood.size, 2) * (float)(1 << (i - 1));
        if (i < count_meshed_lods(def)
            && !add_lod(build, self, &self->plans[i], share, result, &mesh->lods[i])) {
            return false;
        }
    }
    return ug_task_batch_run(build, &self->tasks, in_parallel);
}

static bool add_lods(ug_build *build, tree *self, ug_result *result)
{
    const ug_tree_def *def = self->def;
    enum { SMALLEST_BUDGET = 50 };
    if (def->max_triangles > 0 && def->max_triangles < SMALLEST_BUDGET) {
        return ug_fail_at(build, UG_ERROR_PROPERTY, &def->max_triangles,
                          "no tree fits in %d triangles; allow %d or more, or 0 for any number",
                          def->max_triangles, SMALLEST_BUDGET);
    }
    ug_component *component = ug_add_component(build, result, "tree", (uint32_t)def->lods);
    if (!component || (def->collision && !ug_tree_capsules(build, &self->wood, &component->mesh))) {
        return false;
    }
    bool over_budget = def->max_triangles > 0 && self->triangles > (size_t)def->max_triangles;
    double share =
        over_budget ? (double)(def->max_triangles - BARK_RESERVE) / (double)self->triangles : 1;
    return ug_stage(build, "mesh")
        && (share == self->planned_share || plan_lods(build, self, share))
        && mesh_lods(build, self, share, result, &component->mesh);
}

bool ug_tree_finish(ug_build *build, const ug_tree_def *def, ug_skeleton *skeleton,
                    ug_result *result)
{
    tree self = {.build = build, .def = def, .skeleton = skeleton};
    if (!ug_wood_from_skeleton(build, &def->wood, skeleton, &self.wood)
        || !ug_modifiers_apply(build, &def->modifiers, &self.wood)
        || !ug_wind_prepare(build, &self.wood, &self.wind) || !ug_stage(build, "foliage")
        || !prepare(build, &self)) {
        return false;
    }
    self.triangles += self.bark_triangles;
    if (self.triangles == 0) {
        return ug_warn(build, NULL, "nothing has grown, so the tree is empty");
    }
    return ug_add_stat(build, result, "branches", (double)self.plans[0].tubes.count)
        && ug_add_stat(build, result, "leaves", (double)self.layers[0].leaves.count)
        && add_lods(build, &self, result);
}
