#pragma once

#include "core/text.h"

/* Assimp 5.2.5 leaves out the empty record that ends each list of nodes in a binary FBX, and no
 * importer opens the file. This puts them in; a file that has them stays as it is. */
bool ug_fbx_repair(ug_build *build, ug_text *file);
