/* Writes a mesh as one FBX geometry, whose triangles choose among its node's materials. */
#pragma once

#include "export/fbx_records.h"
#include "export/scene.h"

/* The name of the set of UVs that textures use. */
#define UG_FBX_TEXTURE_UVS "UVMap"

void ug_fbx_put_geometry(ug_fbx *fbx, int64_t id, const ug_scene *scene, const ug_scene_mesh *mesh);

/* Returns whether a part is the first of its mesh to have its material. A node must be connected to
 * the materials of those parts, in their order. */
bool ug_fbx_opens_slot(const ug_scene_part *parts, uint32_t index);
