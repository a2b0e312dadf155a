#pragma once

#include "generators/tree/wood.h"

/* Capsules along the trunks and the stoutest limbs. */
bool ug_tree_capsules(ug_build *build, const ug_wood *wood, ug_mesh *mesh);
