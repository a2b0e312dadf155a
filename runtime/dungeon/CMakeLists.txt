ug_add_layer(dungeon
    SOURCES adapter.c cave.c chamber.c chamber_mesh.c corridor.c course.c dock.c dungeon.c ground.c
            layout.c layout_fill.c layout_hand.c mason.c passage.c path.c prefab.c prefab_dock.c
            prefab_mesh.c profile.c prop_shapes.c props.c props_cave.c quest.c random_cave.c room.c
            route.c space.c sweep.c trail_cut.c trail_guide.c trail_plan.c walker.c
    USES ug_grammar ug_field)
