ug_add_layer(dungeon
    SOURCES adapter.c cave.c corridor.c dock.c passage.c path.c profile.c route.c sweep.c
            chamber.c chamber_mesh.c mason.c prop_shapes.c props.c props_cave.c room.c
    USES ug_grammar ug_voxel)
