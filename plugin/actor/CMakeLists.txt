ug_add_layer(actor
    SOURCES actor.c bakes.c build_queue.c open.c space.c tick.c watch.c workers.c world.c
    LINKS ug_plugin_headers)
target_include_directories(ug_actor PRIVATE ..)
