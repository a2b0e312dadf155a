/* The materials of caves, corridors and rooms. */
#pragma once

#include "result/result.h"

typedef enum ug_stone {
    UG_STONE_ROCK,    /* for triplanar use */
    UG_STONE_CRYSTAL, /* for triplanar use */
    UG_STONE_MASONRY, /* courses that run along U; a repeat suits 2 m */
    UG_STONE_PAVING,
    UG_STONE_DRESSED, /* without joints, for solids such as pillars, so not interior */
} ug_stone;

/* Adds a material with a tileable texture of that stone, and sets `index` to it. `color` is
 * sRGB. With a role, it faces into the space that it encloses, unless it is dressed stone. */
bool ug_add_stone_material(ug_build *build, ug_result *result, const char *name,
                           ug_material_role role, ug_stone stone, ug_vec3 color, uint32_t *index);
