ug_add_layer(visibility
    SOURCES portal_visibility.c portals.c)
