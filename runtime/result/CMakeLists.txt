ug_add_layer(result
    SOURCES hash.c result.c stage_cache.c)
