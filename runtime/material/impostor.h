/* Impostors: a few textured cards that stand in for a distant mesh. */
#pragma once

#include "result/result.h"

/* Adds a section of crossed cards that show `source` to `impostor`. Their texture is painted on
 * demand, so the source's arrays must live as long as the result. */
bool ug_add_impostor(ug_build *build, ug_result *result, const ug_lod *source, ug_lod *impostor);
