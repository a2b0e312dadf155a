ug_add_layer(field
    SOURCES dual.c smooth.c
    USES ug_voxel)
