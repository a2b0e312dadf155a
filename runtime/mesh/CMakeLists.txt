ug_add_layer(mesh
    SOURCES result.c result_hash.c
    USES ug_core)
