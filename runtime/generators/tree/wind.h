/* The vertex colours and second UVs that wind shaders read; docs/trees.md has the layout. */
#pragma once

#include "generators/tree/wood.h"
#include "result/result.h"

/* A limb is a branch of a trunk with all that grows from it, and sways as one. */
typedef struct ug_limb {
    ug_vec2 pivot; /* height, and distance from the Y axis */
    float start;   /* metres from the pivot to this branch's base, along the wood */
    uint8_t phase;
    bool is_trunk;
} ug_limb;

typedef struct ug_wind {
    ug_limb *limbs; /* for each branch */
    float per_size; /* 1 over the tree's size */
} ug_wind;

/* Finds the limb of each branch, in scratch memory. */
bool ug_wind_prepare(ug_build *build, const ug_wood *wood, ug_wind *wind);

/* Encodes a limb's pivot for the second UVs. */
static inline ug_vec2 ug_wind_pivot(ug_vec3 position)
{
    return (ug_vec2){position.y, sqrtf(position.x * position.x + position.z * position.z)};
}

/* Returns the wind weights of a point `height` metres up and `along` metres along its branch: the
 * trunk's bend in red, the limb's sway in green, and its phase in alpha. */
static inline ug_color ug_wind_color(const ug_wind *wind, const ug_limb *limb, float height,
                                     float along)
{
    float share = ug_max(height * wind->per_size, 0);
    float limb_sway = limb->is_trunk ? 0 : (limb->start + along) * 2 * wind->per_size;
    return (ug_color){ug_to_byte(share * share), ug_to_byte(limb_sway), 0, limb->phase};
}
