ug_add_layer(mesh
    SOURCES audit.c columns.c model.c result.c result_hash.c tube.c topology.c weld.c
            impostor.c looks.c paint_bark.c paint_leaves.c box_map.c stone.c texture.c
            portals.c sight.c
    USES ug_core)
