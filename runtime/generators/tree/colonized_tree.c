/* ug.colonized_tree: branches grow toward attractors. */
#include "generators/tree/colonize.h"
#include "generators/tree/growth.h"
#include "generators/tree/tree.h"

typedef struct colonized_tree_def {
    ug_colony_def colony;
    float fork_narrowing;
    bool mark_unused;
    ug_tree_def tree;
} colonized_tree_def;

static const ug_property properties[] = {
    {UG_FIELD(colonized_tree_def, colony, UG_INLINE), .of = &ug_colony_class},
    {UG_FIELD(colonized_tree_def, fork_narrowing, UG_NUMBER), .skips_cache_key = true,
     .value = {0.5}, .min = 0, .max = 0.9, .category = "Growth",
     .help = "Share of the way that the shoots of a fork move toward each other; more gives "
             "narrower forks"},
    {UG_FIELD(colonized_tree_def, mark_unused, UG_BOOLEAN), .skips_cache_key = true,
     .category = "Growth",
     .help = "Adds a marker of kind `attractor` at each attractor that no branch reached"},
    {UG_FIELD(colonized_tree_def, tree, UG_INLINE), .of = &ug_tree_class, .skips_cache_key = true},
};

/* Moves each node by `share` of the way to the mean of itself and its siblings. */
static bool narrow_forks(ug_build *build, float share, ug_skeleton *skeleton)
{
    typedef struct family {
        ug_vec3 sum;
        float count;
    } family;
    ug_node *nodes = skeleton->nodes.items;
    family *families = UG_SCRATCH_ZEROED(build, family, skeleton->nodes.count);
    for (size_t i = 1; families && i < skeleton->nodes.count; i++) {
        family *siblings = &families[nodes[i].parent];
        *siblings = (family){ug_add(siblings->sum, nodes[i].position), siblings->count + 1};
    }
    for (size_t i = 1; families && i < skeleton->nodes.count; i++) {
        const family *siblings = &families[nodes[i].parent];
        nodes[i].position =
            ug_lerp(nodes[i].position, ug_scale(siblings->sum, 1 / siblings->count), share);
    }
    ug_scratch_free(build, families);
    return families != NULL;
}

static bool mark_unused(ug_build *build, const ug_skeleton *skeleton, ug_result *result)
{
    bool marked = true;
    for (size_t i = 0; marked && i < skeleton->unused.count; i++) {
        marked = ug_add_marker(
            build, result,
            (ug_marker){"attractor", "unused", ug_transform_at(skeleton->unused.items[i])});
    }
    return marked;
}

static bool grow(ug_build *build, const void *definition, ug_growth *growth)
{
    const ug_colony_def *colony = &((const colonized_tree_def *)definition)->colony;
    ug_attractors attractors;
    return ug_stage(build, "attractors")
        && ug_sample_attractors(build, &colony->volumes, &attractors)
        && ug_colonize(build, colony, &attractors, &growth->skeleton, &growth->points_left);
}

static bool generate(ug_build *build, const void *definition, ug_result *result)
{
    const colonized_tree_def *def = definition;
    ug_growth growth;
    ug_skeleton *skeleton = &growth.skeleton;
    return ug_grow_or_reuse(build, ug_stage_key_of(build, &ug_colonized_tree_class, def, 0), grow,
                            def, &growth)
        && narrow_forks(build, def->fork_narrowing, skeleton)
        && ug_add_stat(build, result, "segments", (double)skeleton->nodes.count - 1)
        && ug_add_stat(build, result, "points_left", growth.points_left)
        && (!def->mark_unused || mark_unused(build, skeleton, result))
        && ug_tree_finish(build, &def->tree, skeleton, result);
}

const ug_class ug_colonized_tree_class = {
    .name = "colonized_tree",
    .help = "A tree that grows to fill volumes",
    UG_PROPERTIES(colonized_tree_def, properties),
    .generate = generate,
};
