ug_add_layer(result
    SOURCES hash.c input.c merge.c result.c stage_cache.c)
