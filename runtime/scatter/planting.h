/* Where each plant stands and what it is. Unless a count is asked for, that follows from the seed
 * and the place alone, so neighbouring areas can be planted apart. */
#pragma once

#include "columns.h"
#include "scatter.h"

typedef struct ug_plant {
    ug_transform transform;
    uint32_t species, variant;
    float rank; /* the higher, the sooner it is thinned out */
    uint32_t order;
} ug_plant;

typedef UG_ARRAY(ug_plant) ug_plants;

/* `ground` is NULL for a plane. The plants come sorted by species, then variant. */
bool ug_plant_area(ug_build *build, const ug_scatter_def *def, const ug_objects *species,
                   const ug_columns *ground, ug_plants *plants);
