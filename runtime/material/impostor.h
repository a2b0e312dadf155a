/* Impostors: a few textured cards that stand in for a distant mesh. */
#pragma once

#include "result/result.h"

/* Crossed cards that show `source`, whose arrays must live as long as the result. */
bool ug_add_impostor(ug_build *build, ug_result *result, const ug_lod *source, ug_lod *impostor);
