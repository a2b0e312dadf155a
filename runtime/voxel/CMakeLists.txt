ug_add_layer(voxel
    SOURCES capsule.c carve.c carve_beam.c corner.c erode.c facets.c floors.c patch.c regions.c
            sight_cells.c voxels.c wear.c
    USES ug_mesh)

ug_spread_over_lanes(capsule.c)
