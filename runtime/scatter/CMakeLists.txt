ug_add_layer(scatter
    SOURCES blue_noise.c nursery.c planting.c properties.c scatter.c
    USES ug_tree)
