/* Finds what a file leaves out, so that nothing is dropped in silence. */
#include "export/scene.h"

typedef struct loss {
    const char *name;
    unsigned needs; /* A format must have this ug_format_feature to hold it. */
    bool occurs;
} loss;

enum {
    MATERIALS,
    ORM,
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

static void survey_result(const ug_export_options *options, const ug_result *result, loss *losses)
{
    const bool is_for_engine = options->engine != UG_ENGINE_NONE;
    losses[LIGHTS].occurs |= ug_result_light(result, 0) != NULL;
    losses[MARKERS].occurs |= result->marker_count > 0;
    losses[SKY].occurs |= ug_result_sky(result) != NULL;
    losses[VISIBILITY].occurs |= is_for_engine && result->visibility;
    for (uint32_t i = 0; i < result->component_count; i++) {
        const ug_component *component = &result->components[i];
        losses[COLLISION].occurs |= is_for_engine && ug_result_collision(result, i, 0);
        losses[LEVELS].occurs |= is_for_engine && component->mesh.lod_count - 1 > options->lod;
        losses[INSTANCING].occurs |= options->instancing && component->instance_count > 1;
    }
}

static void survey_material(const ug_shading *shading, loss *losses)
{
    losses[MATERIALS].occurs |= shading->material.texture != NULL;
    losses[WIND].occurs |= (shading->material.flags & UG_MATERIAL_WIND) != 0;
}

bool ug_warn_of_losses(ug_build *build, const ug_scene *scene, const char *ending)
{
    loss losses[LOSS_KINDS] = {
        [MATERIALS] = {"textures", UG_HOLDS_MATERIALS, false},
        [ORM] = {"occlusion and roughness maps", UG_HOLDS_ORM, scene->lacks_orm},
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
        survey_material(scene->materials.items[i].shading, losses);
    }
    ug_text list = {0};
    for (int i = 0; i < LOSS_KINDS; i++) {
        if (losses[i].occurs && !(scene->features & losses[i].needs)
            && !ug_text_print(build, &list, "%s%s", list.count > 0 ? ", " : "", losses[i].name)) {
            return false;
        }
    }
    const bool refuses_instancing = losses[INSTANCING].occurs
                                 && (scene->features & UG_HOLDS_INSTANCING) && scene->engine
                                 && !scene->engine->reads_instancing;
    return (list.count == 0
            || ug_warn(
                build, NULL,
                "%s files cannot hold these, which are left out: %s; write .glb to keep them",
                ending, list.items))
        && (!refuses_instancing
            || ug_warn(build, NULL,
                       "this engine does not read GPU instancing, so each instance is a node"));
}
