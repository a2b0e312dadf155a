/* Derives ambient occlusion and wear from a texture's relief. */
#pragma once

#include "material/texture.h"

/* Paints an occlusion, roughness and metallic map at half the size of a tileable height map, whose
 * heights are shares of one repeat. `size` is its side in texels, and must be even. Hollows are
 * occluded, and what stands proud is worn a little smoother. */
bool ug_paint_cavity_map(ug_build *build, const float *heights, uint32_t size, ug_image *orm);
