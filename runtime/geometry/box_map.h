/* Box mapping gives UVs to sections whose materials are textured by position, for hosts and file
 * formats that have no triplanar shader. */
#pragma once

#include "result/result.h"

/* Returns a copy of the section in scratch memory, with UVs that repeat after `repeat` metres
 * and their tangents, or NULL on failure. A vertex is split only where its faces take different
 * sides of the box, an unused one is left out, and no position changes. */
const ug_section *ug_box_mapped(ug_build *build, const ug_section *section, float repeat);
