ug_add_layer(tree
    SOURCES attraction.c bark.c bark_plan.c collision.c colonize.c colonize_properties.c
            colonize_setup.c colonized_tree.c foliage.c foliage_mesh.c foliage_place.c growth.c
            lsystem_tree.c modifiers.c polygons.c prune.c sample_attractors.c tree.c wind.c wood.c)
