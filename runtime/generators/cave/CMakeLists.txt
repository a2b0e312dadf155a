ug_add_layer(cave
    SOURCES cave.c cave_field.c random_grammar.c)
