ug_add_layer(cells
    SOURCES blocks.c marching_cubes.c marks.c placement.c)
