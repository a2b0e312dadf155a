/* Copies the parts and materials of a loaded model into a result. */
#pragma once

#include "result/model.h"

/* Adds a part's material to the result, and sets `index` to it. Its images are used only if the
 * part has UVs. */
bool ug_add_model_material(ug_build *build, ug_result *result, const ug_model_part *part,
                           uint32_t *index);

/* Copies a part into the result, as the last section of `lod`. */
bool ug_add_model_part(ug_build *build, ug_result *result, const ug_model_part *part, ug_lod *lod);

/* Copies the whole model into the result, as a component that is drawn once. */
bool ug_add_model(ug_build *build, ug_result *result, const ug_model *model);
