/* The steps from a file to a model. */
#pragma once

#include "asset/file.h"
#include "result/model.h"

struct aiScene;

bool ug_assimp_import(ug_build *build, ug_location where, ug_model *model);

/* Mends or refuses, in the bytes of a model or a side file, what Assimp would misread. */
bool ug_assimp_prepare(ug_build *build, ug_location where, const char *path, ug_bytes *bytes);

/* Triangulated and validated; to be given to aiReleaseImport. NULL on failure. */
const struct aiScene *ug_assimp_open(ug_build *build, ug_location where, const char *path);

/* One for each of the scene's materials that a mesh uses, in scratch memory. NULL on failure. */
ug_model_material *ug_assimp_materials(ug_build *build, ug_location where, const ug_model *model,
                                       const struct aiScene *scene);
