ug_add_layer(actor
    SOURCES actor.c open.c orders.c runners.c space.c tick.c watch.c world.c
    USES ug_asset ug_plugin_headers)
