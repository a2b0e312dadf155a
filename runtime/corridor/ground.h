/* The terrain that a dungeon lies under. Its rooms and corridors keep below that, and its cave
 * opens where it reaches the air. */
#pragma once

#include "core/property.h"
#include "field/sampler.h"
#include "result/result.h"

/* NULL where all is rock, and on failure. */
ug_sampler *ug_ground_open(ug_build *build, const ug_field_node *node);

/* By the field's density. True without a ground. */
bool ug_ground_covers(ug_sampler *ground, ug_vec3 point, float depth);
bool ug_ground_covers_box(ug_sampler *ground, ug_bounds box);

/* Cuts off what of the components rises more than `overhang` into the air. */
bool ug_ground_clip(ug_build *build, ug_sampler *ground, float overhang, ug_result *result);
