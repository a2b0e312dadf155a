/* Hands a model to Assimp, or explains why this build cannot read it. */
#include "asset/model_load.h"

#include "core/text.h"

#ifdef UG_HAS_ASSIMP
#include "asset/assimp_import.h"
#endif

/* Assimp knows dozens of other formats, but only these are tested. */
static bool is_model(const char *path)
{
    const char *const endings[] = {".glb", ".gltf", ".fbx", ".obj", ".3ds", ".ply"};
    for (size_t i = 0; i < UG_COUNT(endings); i++) {
        if (ug_ends_with(path, endings[i])) {
            return true;
        }
    }
    return false;
}

bool ug_model_load(ug_build *build, ug_location where, ug_model *model)
{
    if (!is_model(model->path)) {
        return ug_fail_in(build, UG_ERROR_FILE, where,
                          "'%s' is not a model; name a .glb, .gltf, .fbx, .obj, .3ds or .ply file",
                          model->path);
    }
#ifdef UG_HAS_ASSIMP
    return ug_assimp_import(build, where, model);
#else
    return ug_fail_in(build, UG_ERROR_UNSUPPORTED, where,
                      "cannot read '%s', for this build has no Assimp; install it and build again",
                      model->path);
#endif
}
