ug_add_layer(cells
    SOURCES automaton.c automaton_grow.c blocks.c cell_caves.c cells.c hollows.c life.c life_rule.c
            furnish.c furnish_place.c marching.c wfc.c wfc_learn.c wfc_sample.c wfc_solve.c
            wfc_tiles.c
    USES ug_asset ug_dungeon)
