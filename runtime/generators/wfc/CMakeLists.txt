ug_add_layer(wfc
    SOURCES adjacency.c pattern_cache.c patterns.c sample.c solve_grid.c solver.c tile_set.c wfc.c)
