/* ug.terrain: the surface of an endless field, in chunks. After Vidal, Noise-basierte Generierung
 * von 3D Welten für eine VR Flugsimulation, 2022. */
#pragma once

#include "field/nodes.h"
#include "generators/terrain/terrain_materials.h"

#define UG_MAX_TERRAIN_LEVELS 12
#define UG_TERRAIN_REACH 1e9 /* metres from the origin */

typedef struct ug_region_def {
    bool enabled;
    ug_vec3 from, size;
    int32_t level;
} ug_region_def;

typedef struct ug_terrain_def {
    ug_field_node field, openings;
    float cell_size;
    ug_vec3 viewer, heading, view, origin;
    float clearance;
    int32_t levels;
    float detail, detail_behind;
    float collision_distance;
    ug_region_def region;
    ug_object plants;
    int32_t plant_levels;
    ug_terrain_materials_def look;
} ug_terrain_def;

extern const ug_class ug_terrain_class;

bool ug_terrain_generate(ug_build *build, const void *definition, ug_result *result);

/* For streaming. It finishes `shared`, and lives in scratch memory. Once the script has been
 * closed, ug_terrain_adopt must follow, which takes all that memory over, the definition included.
 */
ug_terrain *ug_terrain_begin(ug_build *build, const ug_terrain_def *def, ug_result *shared);
void ug_terrain_adopt(ug_build *build, ug_terrain *terrain);
