#pragma once

#include "core/build.h"

struct aiScene;

/* Assimp writes into memory, and its files are saved only once all of them are whole. */
bool ug_assimp_save(ug_build *build, const struct aiScene *scene, const char *path,
                    const char *format);
