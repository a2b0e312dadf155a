ug_add_layer(voxel
    SOURCES capsule.c carve.c sight_cells.c corner.c erode.c facets.c floors.c patch.c regions.c voxels.c wear.c
    USES ug_mesh)

ug_spread_over_lanes(capsule.c)
