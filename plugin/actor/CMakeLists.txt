ug_add_layer(actor
    SOURCES actor.c construct.c world.c
    USES ug_core ug_plugin_headers)
