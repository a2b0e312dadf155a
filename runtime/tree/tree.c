#include "tree.h"

#include "result.h"

static const ug_property properties[] = {
    {UG_FIELD(ug_tree_def, wood, UG_INLINE), .of = &ug_wood_class},
    {UG_FIELD(ug_tree_def, bark, UG_GROUP), .of = &ug_bark_class},
    {UG_FIELD(ug_tree_def, foliage, UG_BOOLEAN), .category = "Foliage",
     .help = "Only false, for bare wood"},
    {UG_FIELD(ug_tree_def, lods, UG_INTEGER), .value = {1}, .min = 0.5, .max = 1,
     .category = "Detail", .help = "Levels of detail"},
};

const ug_class ug_tree_class = {
    .name = "tree", .help = "What all trees have", UG_PROPERTIES(ug_tree_def, properties)};

bool ug_tree_finish(ug_build *build, const ug_tree_def *def, ug_skeleton *skeleton,
                    ug_result *result)
{
    if (def->foliage) {
        return ug_fail_at(build, UG_ERROR_UNSUPPORTED, &def->foliage,
                          "trees have no foliage; write foliage = false");
    }
    ug_wood wood;
    if (!ug_wood_from_skeleton(build, &def->wood, skeleton, &wood)) {
        return false;
    }
    if (wood.branches.count == 0) {
        return ug_warn(build, NULL, "warning: nothing has grown, so the tree is empty");
    }
    ug_bark_plan plan;
    ug_section bark;
    ug_material material = {
        .name = "bark", .color = ug_linear_from_srgb(def->bark.color), .roughness = 0.9F};
    ug_component *component = ug_add_component(build, result, "tree", 1);
    return component && ug_stage(build, "bark")
        && ug_bark_make_plan(build, &def->bark, &wood, &plan)
        && ug_bark_mesh(build, &def->bark, &wood, &plan, &bark)
        && ug_add_material(build, result, material, &bark.material)
        && ug_add_section(build, &component->mesh.lods[0], bark)
        && ug_add_stat(build, result, "branches", (double)wood.branches.count);
}
