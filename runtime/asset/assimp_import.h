/* Declares the steps by which Assimp turns a file into a model. Each blames `where` for a
 * failure. */
#pragma once

#include "asset/file.h"
#include "result/model.h"

struct aiScene;

/* Does the work of ug_model_load, through the three steps below. */
bool ug_assimp_import(ug_build *build, ug_location where, ug_model *model);

/* Fixes what Assimp would misread in the bytes of a model or of a file that it refers to, or
 * refuses the file. It may replace the buffer in `bytes`. */
bool ug_assimp_prepare(ug_build *build, ug_location where, const char *path, ug_bytes *bytes);

/* Returns the triangulated and validated scene, or NULL on failure. The caller must pass it to
 * aiReleaseImport. */
const struct aiScene *ug_assimp_open(ug_build *build, ug_location where, const char *path);

/* Returns an array in scratch memory with an entry for each of the scene's materials, or NULL on
 * failure. Only the entries that a mesh uses are filled. */
ug_model_material *ug_assimp_materials(ug_build *build, ug_location where, const ug_model *model,
                                       const struct aiScene *scene);
