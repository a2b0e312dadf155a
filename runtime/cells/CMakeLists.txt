ug_add_layer(cells
    SOURCES cells.c
    USES ug_asset ug_dungeon)
