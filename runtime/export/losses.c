/* Finds what a file leaves out, so that nothing is dropped in silence. */
#include "core/vec.h"
#include "export/scene.h"

typedef struct loss {
    const char *name;
    unsigned needs; /* A format must have this ug_format_feature to hold it. */
    bool occurs;
} loss;

enum {
    MATERIALS,
    EMISSION,
    ORM,
    SIDEDNESS,
    BLENDS,
    LIGHTS,
    MARKERS,
    SKY,
    WIND,
    COLLISION,
    LEVELS,
    VISIBILITY,
    INSTANCING,
    LOSS_KINDS
};

/* Colours that drive neither wind nor a terrain's layers blend one material into another, as at the
 * mouth of a corridor. */
static bool has_blend_weights(const ug_result *result, const ug_lod *lod)
{
    bool found = false;
    for (uint32_t i = 0; !found && i < lod->section_count; i++) {
        const ug_section *section = &lod->sections[i];
        found = section->colors && section->index_count > 0
             && !(result->materials[section->material].flags
                  & (UG_MATERIAL_WIND | UG_MATERIAL_TERRAIN));
    }
    return found;
}

static void survey_result(const ug_export_options *options, const ug_result *result, loss *losses)
{
    const bool is_for_engine = options->engine != UG_ENGINE_NONE;
    losses[LIGHTS].occurs |= ug_result_light(result, 0) != NULL;
    losses[MARKERS].occurs |= result->marker_count > 0;
    losses[SKY].occurs |= ug_result_sky(result) != NULL;
    losses[VISIBILITY].occurs |= is_for_engine && result->visibility;
    for (uint32_t i = 0; i < result->component_count; i++) {
        const ug_component *component = &result->components[i];
        const ug_mesh *mesh = &component->mesh;
        losses[BLENDS].occurs |=
            has_blend_weights(result, &mesh->lods[UG_MIN(options->lod, mesh->lod_count - 1)]);
        losses[COLLISION].occurs |= is_for_engine && ug_result_collision(result, i, 0);
        losses[LEVELS].occurs |= is_for_engine && mesh->lod_count - 1 > options->lod;
        losses[INSTANCING].occurs |= options->instancing && component->instance_count > 1;
    }
}

static void survey_material(const ug_scene_material *material, loss *losses)
{
    const ug_shading *shading = material->shading;
    losses[EMISSION].occurs |= ug_dot(shading->emission, shading->emission) > 0;
    losses[SIDEDNESS].occurs |= material->is_two_sided;
    losses[MATERIALS].occurs |= shading->material.texture != NULL;
    losses[WIND].occurs |= (shading->material.flags & UG_MATERIAL_WIND) != 0;
}

/* Warns of what the file holds, and the engine's importer does not take. */
static bool warn_of_importer(ug_build *build, const ug_scene *scene, bool wants_instancing)
{
    const ug_engine_conventions *engine = scene->engine;
    const bool refuses_instancing =
        wants_instancing && (scene->features & UG_HOLDS_INSTANCING) && !engine->reads_instancing;
    const bool refuses_levels = (scene->features & UG_HOLDS_LOD_GROUPS) && !engine->reads_lod_groups
                             && ug_scene_has(scene, UG_NODE_LOD);
    return (!refuses_instancing
            || ug_warn(build, NULL,
                       "this engine does not read GPU instancing, so each instance is a node"))
        && (!refuses_levels
            || ug_warn(build, NULL,
                       "this engine does not switch between the levels of detail of an .fbx; "
                       "write .glb"))
        && (!engine->warn || engine->warn(build, scene));
}

bool ug_warn_of_losses(ug_build *build, const ug_scene *scene, const char *ending)
{
    loss losses[LOSS_KINDS] = {
        [MATERIALS] = {"textures", UG_HOLDS_MATERIALS, false},
        [ORM] = {"occlusion and roughness maps", UG_HOLDS_ORM, scene->lacks_orm},
        [EMISSION] = {"emission", UG_HOLDS_MATERIALS, false},
        [SIDEDNESS] = {"two-sidedness", UG_HOLDS_SIDEDNESS, false},
        [BLENDS] = {"vertex blend weights", UG_HOLDS_BYTE_DATA, false},
        [LIGHTS] = {"lights", UG_HOLDS_NODES, false},
        [MARKERS] = {"markers", UG_HOLDS_NODES, false},
        [SKY] = {"sky and fog", UG_HOLDS_NODES, false},
        [WIND] = {"wind", UG_HOLDS_WIND, false},
        [COLLISION] = {"collision", UG_HOLDS_NODES, false},
        [LEVELS] = {"further levels of detail", UG_HOLDS_NODES, false},
        [VISIBILITY] = {"visibility", UG_HOLDS_NODES, false},
        [INSTANCING] = {"GPU instancing", UG_HOLDS_INSTANCING, false},
    };
    const ug_export_options *options = scene->options;
    for (uint32_t i = 0; i < options->node_count; i++) {
        survey_result(options, options->nodes[i].result, losses);
    }
    for (size_t i = 0; i < scene->materials.count; i++) {
        survey_material(&scene->materials.items[i], losses);
    }
    ug_text list = {0};
    for (int i = 0; i < LOSS_KINDS; i++) {
        if (losses[i].occurs && !(scene->features & losses[i].needs)
            && !ug_text_print(build, &list, "%s%s", list.count > 0 ? ", " : "", losses[i].name)) {
            return false;
        }
    }
    return (list.count == 0
            || ug_warn(
                build, NULL,
                "%s files cannot hold these, which are left out: %s; write .glb to keep them",
                ending, list.items))
        && (!scene->engine || warn_of_importer(build, scene, losses[INSTANCING].occurs));
}
