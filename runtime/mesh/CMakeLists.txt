ug_add_layer(mesh
    SOURCES audit.c result.c result_hash.c tube.c topology.c weld.c
    USES ug_core)
