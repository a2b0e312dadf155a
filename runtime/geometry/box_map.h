/* UVs for sections that are textured by position. */
#pragma once

#include "result/result.h"

/* A copy in scratch memory with UVs and tangents, as ug_box_map gives them. A vertex is split only
 * where its faces take different sides of the box, and no position changes. NULL on failure. */
const ug_section *ug_box_mapped(ug_build *build, const ug_section *section);
