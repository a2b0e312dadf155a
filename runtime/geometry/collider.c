#include "geometry/collider.h"

#include "geometry/convex_hull.h"

const char *const ug_collider_choices[] = {"auto", "convex", "mesh", "none", NULL};

bool ug_add_collider(ug_build *build, ug_result *result, const ug_mesh *mesh,
                     ug_collider_choice chosen, ug_collider_choice natural)
{
    UG_ASSERT(natural != UG_COLLIDER_AUTO);
    const ug_collider_choice choice = chosen == UG_COLLIDER_AUTO ? natural : chosen;
    if (choice == UG_COLLIDER_NONE) {
        return true;
    }
    ug_collision all, hull = {0};
    if (!ug_lod_triangles(build, mesh->lods, &all)
        || (choice == UG_COLLIDER_CONVEX
            && !ug_convex_hull(build, &build->output, all.positions, all.vertex_count, &hull))) {
        return false;
    }
    const ug_collision_shape shape = {hull.index_count > 0 ? UG_SHAPE_CONVEX : UG_SHAPE_MESH,
                                      .triangles = hull.index_count > 0 ? hull : all};
    return ug_add_collision_shape(build, result, (ug_added_shape){mesh->lods, shape});
}
