/* Turns splat weights into separate meshes, for file formats that cannot blend textures. */
#pragma once

#include "result/result.h"

/* Cuts a section along the contours at which each of its first `layer_count` colour channels
 * reaches a half. pieces[0] receives what no layer covers, and pieces[n] what layer n covers and no
 * later one does. Together they are the same watertight surface.
 *
 * The pieces are in scratch memory, may have no triangles, and share one set of vertices with
 * positions, normals and colours. */
bool ug_split_layers(ug_build *build, const ug_section *section, uint32_t layer_count,
                     ug_section pieces[UG_MAX_LAYERS + 1]);
