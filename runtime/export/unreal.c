/* The conventions of Unreal Engine 5's importers. */
#include "export/scene.h"

static const char *name_collider(ug_build *build, const char *name, ug_shape_kind kind,
                                 uint32_t number)
{
    if (kind == UG_SHAPE_MESH) {
        return ug_scratch_print(build, "%s_collision", name);
    }
    return ug_scratch_print(build, "%s_%s_%02u", kind == UG_SHAPE_CAPSULE ? "UCP" : "UCX", name,
                            number);
}

const ug_engine_conventions ug_unreal_conventions = {
    .name_collider = name_collider,
    .shares_materials = true,
};
