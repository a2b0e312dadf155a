ug_add_layer(furnish
    SOURCES furnish.c instances.c keep_paths.c shapes.c solve.c)
