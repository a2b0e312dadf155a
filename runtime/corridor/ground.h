/* The terrain that a dungeon lies under. Its rooms and corridors keep below that, and its cave
 * opens where it reaches the air. */
#pragma once

#include "field/sampler.h"
#include "result/result.h"

/* Returns a sampler of the terrain's density in scratch memory. Returns NULL on failure, and
 * also for a constant field that is rock everywhere. The calls below take NULL for no ground. */
ug_sampler *ug_ground_open(ug_build *build, const ug_field *field);

/* Returns whether a point lies at least `depth` metres deep, going by the field's density. */
bool ug_ground_covers(ug_sampler *ground, ug_vec3 point, float depth);
/* Returns whether a box has enough rock above and below it for a room. */
bool ug_ground_covers_box(ug_sampler *ground, ug_bounds box);

/* Clips every component of the result where it rises more than `overhang` metres into the air,
 * and records the vertices of the new rim as borders. */
bool ug_ground_clip(ug_build *build, ug_sampler *ground, float overhang, ug_result *result);
