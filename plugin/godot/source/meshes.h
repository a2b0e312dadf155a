/* Turns sections into ArrayMeshes. */
#pragma once

#include "variant.h"

/* Queues the upload of a mesh with a surface for each of a result's sections that has triangles,
 * and returns that mesh, or null if none has any. The Array `materials` has an entry for each
 * section. A section that has a shader and no colours gets zeros, because the shader would read
 * white as full weights. */
gd_value gd_queue_mesh(const ug_result *result, const ug_section *sections, gd_value materials);
