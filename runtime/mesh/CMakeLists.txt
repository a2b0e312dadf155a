ug_add_layer(mesh
    SOURCES audit.c model.c result.c result_hash.c tube.c topology.c weld.c
    USES ug_core)
