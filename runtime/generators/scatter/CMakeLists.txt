ug_add_layer(scatter
    SOURCES planting.c poisson_disk.c properties.c scatter.c variant_cache.c)
