ug_add_layer(asset
    SOURCES disk.c file.c
    USES ug_mesh)
