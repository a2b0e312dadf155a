ug_add_layer(terrain
    SOURCES cave_node.c chart.c chunk_faces.c chunk_mesh.c land.c look.c octree.c properties.c
            queries.c stream.c terrain.c update.c
    USES ug_dungeon ug_field ug_scatter)
