/* Turns sections into ArrayMeshes. */
#pragma once

#include "variant.h"

/* Returns a mesh with a surface for each section that has triangles, or null if none has. A
 * section's `material` indexes the Array `materials`. One that has a shader and no colours gets
 * zeros, because the shader would read white as full weights. */
gd_value gd_make_mesh(const ug_lod *lod, gd_value materials);
