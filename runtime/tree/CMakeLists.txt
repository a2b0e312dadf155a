ug_add_layer(tree
    SOURCES attraction.c bark.c bark_plan.c chores.c collision.c colonize.c colonize_properties.c
            colonized_tree.c foliage.c foliage_mesh.c foliage_place.c growth.c habit.c
            lsystem_tree.c polygons.c prune.c shape.c site.c strew.c tree.c volume.c wind.c wood.c
    USES ug_grammar)
