ug_add_layer(voxel
    SOURCES capsule.c carve.c carve_brick_row.c connected_components.c corner.c erode.c facets.c
            floors.c median_filter.c patch.c visibility_cells.c voxels.c)

ug_vectorize(capsule.c)
