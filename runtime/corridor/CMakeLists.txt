ug_add_layer(corridor
    SOURCES adapter.c corridor.c corridor_mesh.c dock.c ground.c occupancy.c profile.c routing.c
            scripted_routes.c sweep.c)
