ug_add_layer(tree
    SOURCES attraction.c bark.c bark_plan.c colonize.c colonized_tree.c lsystem_tree.c tree.c
            volume.c wood.c
            colonize_properties.c shape.c site.c strew.c
    USES ug_grammar)
