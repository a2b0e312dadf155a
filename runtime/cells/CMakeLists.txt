ug_add_layer(cells
    SOURCES automaton.c automaton_grow.c blocks.c cell_caves.c cells.c hollows.c life.c life_rule.c
            furnish.c furnish_collapse.c furnish_place.c furnish_shapes.c furnish_ways.c
            marching.c marks.c pattern_cache.c patterns.c supports.c
            wave.c wfc.c wfc_sample.c wfc_solve.c wfc_tiles.c
    USES ug_asset ug_dungeon)
