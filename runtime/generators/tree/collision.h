/* A tree's collision shape is a few capsules. */
#pragma once

#include "generators/tree/wood.h"

/* Adds capsules to the mesh, along the trunks and the stoutest limbs. */
bool ug_tree_capsules(ug_build *build, const ug_wood *wood, ug_mesh *mesh);
