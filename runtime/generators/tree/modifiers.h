/* Modifiers make branches look grown rather than drawn, with curves, gnarl, a root flare and
 * age. */
#pragma once

#include "generators/tree/wood.h"

typedef struct ug_modifiers_def {
    float age, gnarl, flare;
    bool smooth;
} ug_modifiers_def;

extern const ug_class ug_modifiers_class;

/* The trunk flares over this share of the tree's size. */
#define UG_FLARE_HEIGHT 0.125F

/* Returns how large the tree is at its age, which is 1 when it is grown. */
float ug_age_scale(const ug_modifiers_def *def);

/* Replaces the wood's knots with shaped ones. Knots keep their `along`, scaled with the tree, so
 * that points on a branch can still be found. A branch that has yet to grow is left without
 * knots. */
bool ug_modifiers_apply(ug_build *build, const ug_modifiers_def *def, ug_wood *wood);
