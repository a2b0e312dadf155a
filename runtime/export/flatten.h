/* Moves a scene's triangles into world space, for the formats that have no nodes. */
#pragma once

#include "export/scene.h"

/* This receives one part of a node's mesh, and returns false to stop after failing the build. The
 * section has normals, the first UVs if the part does, and no unused vertex. It lasts only for the
 * call. */
typedef bool ug_flat_part_fn(void *user, const ug_scene_node *node, const ug_section *section);

/* Visits every part of every node. Triangles still face outward where a transform mirrors them. */
bool ug_flatten(ug_build *build, const ug_scene *scene, ug_flat_part_fn *visit, void *user);
