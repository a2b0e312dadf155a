/* What makes branches look grown rather than drawn: curves, gnarl, a root flare, and age. */
#pragma once

#include "generators/tree/wood.h"

typedef struct ug_modifiers_def {
    float age, gnarl, flare;
    bool smooth;
} ug_modifiers_def;

extern const ug_class ug_modifiers_class;

/* The share of a tree's size over which its trunk flares. */
#define UG_FLARE_HEIGHT 0.125F

/* How large the tree is at its age; 1 when it is grown. */
float ug_age_scale(const ug_modifiers_def *def);

/* Knots keep their `along`, scaled with the tree, so that places on a branch can still be found.
 * A branch that has yet to grow is left without knots. */
bool ug_modifiers_apply(ug_build *build, const ug_modifiers_def *def, ug_wood *wood);
