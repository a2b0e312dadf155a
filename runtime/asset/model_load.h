/* Loads models from glTF, GLB, FBX, OBJ, 3DS and PLY. Every file goes through ug_file_read. */
#pragma once

#include "result/model.h"

/* Fills in the parts and bounds of a model whose path and options are set. The parts are in
 * scratch memory, and a failure is blamed on `where`. */
bool ug_model_load(ug_build *build, ug_location where, ug_model *model);
