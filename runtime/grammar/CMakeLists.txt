ug_add_layer(grammar
    SOURCES context.c derive_copying.c derive_rewriting.c expression.c grammar.c rules.c scanner.c
            turtle.c
    USES ug_mesh)
