/* Draws a cave or a dungeon from above, on the CPU: its floors, shaded by height, and its markers.
 */
#pragma once

#include "core/build.h"

/* Draws the nodes into a new image in scratch memory, which has the shape of what it shows. Fails
 * if they have no floor. */
bool ug_draw_plan_view(ug_build *build, const ug_export_node *nodes, uint32_t node_count,
                       ug_image *image);
