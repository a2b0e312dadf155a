/* Tests whether a box, such as a room or a dock's bore, is clear of all that a dungeon holds so
 * far. */
#include "corridor/routing.h"

ug_oriented_box ug_oriented_box_make(ug_bounds box, ug_transform transform, uint32_t room)
{
    return (ug_oriented_box){box, transform, ug_transform_bounds(&transform, box), room};
}

float ug_oriented_box_distance(const ug_oriented_box *block, ug_vec3 point)
{
    ug_vec4 turn = block->transform.rotation;
    ug_vec3 local = ug_rotate((ug_vec4){-turn.x, -turn.y, -turn.z, turn.w},
                              ug_sub(point, block->transform.position));
    return ug_bounds_distance(block->box, local);
}

ug_voxel_box ug_voxels_under(const ug_facets *cave, ug_bounds bounds, float margin)
{
    ug_vec3 min = ug_facets_to_voxels(cave, bounds.min);
    ug_vec3 max = ug_facets_to_voxels(cave, bounds.max);
    const float limits[3][2] = {{min.x, max.x}, {min.y, max.y}, {min.z, max.z}};
    ug_voxel_box box;
    /* The clamp keeps the conversion to integers defined for bounds far outside the grid. */
    for (int axis = 0; axis < 3; axis++) {
        box.min[axis] =
            ug_floor_to_int(ug_clamp(limits[axis][0] - margin, -8, UG_MAX_GRID_SIZE + 8));
        box.max[axis] =
            ug_floor_to_int(ug_clamp(limits[axis][1] + margin, -8, UG_MAX_GRID_SIZE + 8)) + 1;
    }
    return box;
}

bool ug_occupancy_is_unclaimed(const ug_occupancy *occupancy, const ug_oriented_box *block)
{
    for (size_t i = 0; i < occupancy->blocks.count; i++) {
        if (ug_bounds_touch(occupancy->blocks.items[i].bounds, block->bounds)) {
            return false;
        }
    }
    for (size_t c = 0; c < occupancy->chains.count; c++) {
        const ug_sphere_chain *chain = &occupancy->chains.items[c];
        for (size_t i = chain->first_sphere;
             i < chain->end_sphere && ug_bounds_touch(chain->bounds, block->bounds); i++) {
            if (ug_oriented_box_distance(block, occupancy->spheres.items[i].center)
                < occupancy->spheres.items[i].radius) {
                return false;
            }
        }
    }
    return true;
}

bool ug_occupancy_has_room_for(const ug_occupancy *occupancy, const ug_oriented_box *block)
{
    return ug_occupancy_is_unclaimed(occupancy, block)
        && ug_ground_covers_box(occupancy->ground, block->bounds)
        && (!occupancy->cave
            || ug_voxels_box_is(occupancy->voxels,
                                ug_voxels_under(occupancy->cave, block->bounds, 3), false));
}

bool ug_occupancy_has_apron(const ug_occupancy *occupancy, const ug_dock *dock)
{
    const int32_t *size = occupancy->voxels->size;
    int32_t margin = occupancy->apron / 3;
    ug_vec3 far = ug_move(ug_facets_to_voxels(occupancy->cave, dock->wall), dock->outward,
                          -(float)occupancy->apron);
    return occupancy->apron == 0
        || (far.x > (float)margin && far.z > (float)margin && far.x < (float)(size[0] - 2 * margin)
            && far.z < (float)(size[2] - 2 * margin) && dock->bore.min[1] > 0
            && dock->bore.max[1] + 2 < size[1]);
}
