/* The conventions of Unity's FBX importer, and of glTFast. */
#include "export/scene.h"

static const char *name_collider(ug_build *build, const char *name, ug_shape_kind kind,
                                 uint32_t number)
{
    (void)kind;
    return ug_scratch_print(build, "%s_collider_%u", name, number);
}

const ug_engine_conventions ug_unity_conventions = {
    .name_collider = name_collider,
    .reads_instancing = true,
    .flips_v = true,
    .shares_materials = true,
};
