ug_add_layer(automaton
    SOURCES automaton.c cave_from_cells.c connected_components.c grow.c life.c life_rule.c)
