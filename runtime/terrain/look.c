#include "look.h"

static const ug_property properties[] = {
    {UG_FIELD(ug_terrain_look, rock, UG_COLOR), .value = {0.56, 0.5, 0.44}, .category = "Look",
     .help = "Colour of cliffs"},
};

const ug_class ug_terrain_look_class = {.name = "look", UG_PROPERTIES(ug_terrain_look, properties)};

bool ug_add_terrain_material(ug_build *build, ug_result *result, const ug_terrain_look *look,
                             uint32_t *index)
{
    const ug_material material = {.name = "terrain",
                                  .color = ug_linear_from_srgb(look->rock),
                                  .roughness = 0.9F,
                                  .flags = UG_MATERIAL_TRIPLANAR | UG_MATERIAL_TERRAIN};
    return ug_add_material(build, result, material, index);
}
