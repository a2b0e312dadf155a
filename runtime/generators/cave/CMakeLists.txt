ug_add_layer(cave
    SOURCES carve.c cave.c cave_field.c cavity.c random_grammar.c)
