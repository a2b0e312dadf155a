/* Reading glTF, GLB, FBX, OBJ, 3DS and PLY. Every file goes through ug_file_read. */
#pragma once

#include "result/model.h"

/* Fills in a model that has its path, scale and up axis. A failure is blamed on `where`. */
bool ug_model_load(ug_build *build, ug_location where, ug_model *model);
