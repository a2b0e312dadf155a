ug_add_layer(terrain
    SOURCES cave_node.c chart.c chunk_faces.c chunk_mesh.c chunk_seams.c land.c look.c
            octree.c paint_ground.c probe.c properties.c splat.c stream.c terrain.c update.c
    USES ug_dungeon ug_field ug_scatter)
