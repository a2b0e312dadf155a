ug_add_layer(result
    SOURCES details.c hash.c input.c merge.c result.c shading.c stage_cache.c)
