/* Splits a skeleton into branches. At each fork one child, the leader, continues the branch, and
 * the others start their own. Radii come from the pipe model. */
#include "generators/tree/wood.h"

static const ug_property properties[] = {
    {UG_FIELD(ug_wood_def, trunk_radius, UG_NUMBER), .min = 0, .max = 1000, .unit = "m",
     .category = "Wood",
     .help = "Radius of the trunk at the ground; 0 takes 2% of the height, and widths that a "
             "grammar sets with ! override it"},
    {UG_FIELD(ug_wood_def, tip_radius, UG_NUMBER), .value = {0.004}, .min = 0.0001, .max = 100,
     .unit = "m", .category = "Wood", .help = "Least radius of any twig"},
    {UG_FIELD(ug_wood_def, pipe_exponent, UG_NUMBER), .value = {2.2}, .min = 1, .max = 10,
     .category = "Wood",
     .help = "How branches thin at forks, where a radius to this power is the sum of its "
             "children's; more gives stouter twigs"},
};

const ug_class ug_wood_class = {.name = "wood",
                                .help = "The thickness of a tree's trunk and branches",
                                UG_PROPERTIES(ug_wood_def, properties)};

/* This is the cosine of 80 degrees. A child that turns by more starts a tube of its own. */
#define SHARPEST_BEND 0.17F

/* Holds what is known of a node from the nodes that grow from it. */
typedef struct crown {
    float tips;
    uint32_t leader; /* the child that continues its branch */
} crown;

static float measure(const ug_skeleton *skeleton)
{
    ug_bounds bounds = {0};
    for (size_t i = 0; i < skeleton->nodes.count; i++) {
        bounds = ug_bounds_add(bounds, skeleton->nodes.items[i].position);
    }
    ug_vec3 extent = ug_sub(bounds.max, bounds.min);
    return ug_max(extent.y, 0.5F * ug_max(extent.x, extent.z));
}

/* Returns whether `child` should continue its parent's branch instead of `rival`, which may be
 * UG_NO_NODE. It must run nearly straight on; then not being lateral counts, and then more tips. */
static bool leads_better(const ug_skeleton *skeleton, const crown *crowns, uint32_t child,
                         uint32_t rival)
{
    const ug_node *nodes = skeleton->nodes.items;
    const ug_node *fork = &nodes[nodes[child].parent];
    if (fork->parent == UG_NO_NODE) {
        return false;
    }
    ug_vec3 coming = ug_normalize(ug_sub(fork->position, nodes[fork->parent].position));
    if (ug_dot(coming, ug_normalize(ug_sub(nodes[child].position, fork->position)))
        < SHARPEST_BEND) {
        return false;
    }
    if (rival == UG_NO_NODE) {
        return true;
    }
    return nodes[child].is_lateral != nodes[rival].is_lateral
             ? nodes[rival].is_lateral
             : crowns[child].tips >= crowns[rival].tips;
}

/* Counts the tips above each node and picks its leader, from the tips down. Returns the number of
 * all tips. */
static float survey(const ug_skeleton *skeleton, crown *crowns)
{
    float total = 0;
    for (size_t i = 0; i < skeleton->nodes.count; i++) {
        crowns[i] = (crown){.leader = UG_NO_NODE};
    }
    for (uint32_t i = (uint32_t)skeleton->nodes.count; i-- > 0;) {
        uint32_t parent = skeleton->nodes.items[i].parent;
        if (parent == UG_NO_NODE) {
            total += crowns[i].tips;
            continue;
        }
        UG_ASSERT(parent < i);
        crowns[i].tips = ug_max(crowns[i].tips, 1);
        crowns[parent].tips += crowns[i].tips;
        crowns[parent].leader =
            leads_better(skeleton, crowns, i, crowns[parent].leader) ? i : crowns[parent].leader;
    }
    return ug_max(total, 1);
}

/* The pipe model (Shinozaki and others, 1964): each tip has a pipe that runs down to the root. */
static void set_radii(const ug_wood_def *def, float trunk_radius, const crown *crowns, float total,
                      ug_skeleton *skeleton)
{
    enum { FEW_TIPS = 128 };
    float known[FEW_TIPS] = {0}; /* by tips: most wood bears few, and a power is slow */
    ug_node *nodes = skeleton->nodes.items;
    for (size_t i = 0; i < skeleton->nodes.count; i++) {
        uint32_t parent = nodes[i].parent;
        float tips = crowns[i].tips;
        if (!skeleton->has_radii) {
            float *radius = tips < FEW_TIPS ? &known[(int)tips] : &nodes[i].radius;
            if (tips >= FEW_TIPS && parent != UG_NO_NODE && crowns[parent].tips == tips) {
                *radius = nodes[parent].radius;
            } else if (tips >= FEW_TIPS || *radius == 0) {
                *radius = trunk_radius * (float)ug_pow(tips / total, 1.0 / def->pipe_exponent);
            }
            nodes[i].radius = *radius;
        }
        nodes[i].radius = ug_max(nodes[i].radius, def->tip_radius);
    }
}

/* Adds the branch that starts with node `first`, and follows its leaders to the tip. */
static bool trace_branch(ug_build *build, const ug_skeleton *skeleton, crown *crowns,
                         uint32_t first, ug_wood *wood)
{
    const ug_node *nodes = skeleton->nodes.items;
    uint32_t fork = nodes[first].parent;
    ug_branch branch = {.first_knot = (uint32_t)wood->knots.count,
                        .parent = wood->branch_points[fork].branch,
                        .along_parent = wood->branch_points[fork].along};
    ug_knot knot = {nodes[fork].position, nodes[first].radius, 0};
    if (branch.parent != UG_NO_BRANCH) {
        branch.depth = wood->branches.items[branch.parent].depth + 1;
        knot.radius = ug_min(knot.radius, nodes[fork].radius);
    }
    wood->knots.items[wood->knots.count++] = knot;
    for (uint32_t i = first; i != UG_NO_NODE; i = crowns[i].leader) {
        knot = (ug_knot){nodes[i].position, nodes[i].radius,
                         knot.along + ug_distance(knot.position, nodes[i].position)};
        wood->knots.items[wood->knots.count++] = knot;
        wood->trunk_radius = ug_max(wood->trunk_radius, knot.radius);
        wood->branch_points[i].branch = (uint32_t)wood->branches.count;
        wood->branch_points[i].along = knot.along;
    }
    branch.knot_count = (uint32_t)wood->knots.count - branch.first_knot;
    return UG_PUSH(build, &wood->branches, branch);
}

/* A node that lies on its parent hands its children to that parent, its stand-in, and becomes a
 * root with nothing on it. */
static void skip_empty_segments(ug_skeleton *skeleton, uint32_t *stand_ins, float shortest)
{
    ug_node *nodes = skeleton->nodes.items;
    for (uint32_t i = 0; i < skeleton->nodes.count; i++) {
        stand_ins[i] = i;
        if (nodes[i].parent == UG_NO_NODE) {
            continue;
        }
        nodes[i].parent = stand_ins[nodes[i].parent];
        if (ug_distance_squared(nodes[i].position, nodes[nodes[i].parent].position)
            <= shortest * shortest) {
            stand_ins[i] = nodes[i].parent;
            nodes[i].parent = UG_NO_NODE;
        }
    }
}

bool ug_wood_from_skeleton(ug_build *build, const ug_wood_def *def, ug_skeleton *skeleton,
                           ug_wood *wood)
{
    size_t count = skeleton->nodes.count;
    *wood = (ug_wood){.branch_points = UG_SCRATCH(build, ug_branch_point, count),
                      .size = measure(skeleton)};
    crown *crowns = UG_SCRATCH(build, crown, count);
    uint32_t *stand_ins = UG_SCRATCH(build, uint32_t, count);
    if (!wood->branch_points || !crowns || !stand_ins || !ug_stage(build, "wood")
        || !UG_RESERVE(build, &wood->knots, 2 * count)) {
        return false;
    }
    skip_empty_segments(skeleton, stand_ins, ug_max(wood->size * 2e-5F, 1e-6F));
    float tips = survey(skeleton, crowns);
    set_radii(def, def->trunk_radius > 0 ? def->trunk_radius : 0.02F * wood->size, crowns, tips,
              skeleton);
    for (size_t i = 0; i < count; i++) {
        wood->branch_points[i] = (ug_branch_point){UG_NO_BRANCH, 0};
    }
    for (uint32_t i = 0; i < count; i++) {
        bool starts = skeleton->nodes.items[i].parent != UG_NO_NODE
                   && wood->branch_points[i].branch == UG_NO_BRANCH;
        if (starts && !trace_branch(build, skeleton, crowns, i, wood)) {
            return false;
        }
        wood->branch_points[i] = wood->branch_points[stand_ins[i]];
    }
    ug_scratch_free(build, stand_ins);
    ug_scratch_free(build, crowns);
    return true;
}
