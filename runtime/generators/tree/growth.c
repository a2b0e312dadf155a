/* Serialises a tree's growth for the stage cache. */
#include "generators/tree/growth.h"

#include <string.h>

enum { ARRAYS = 6 };

/* Describes one of a growth's arrays, whatever its type of item. */
typedef struct array_place {
    void *items_address;
    size_t *capacity, count, item_size;
} array_place;

#define PLACE_OF(array) \
    ((array_place){&(array).items, &(array).capacity, (array).count, sizeof *(array).items})

static array_place array_of(ug_growth *growth, int index)
{
    const array_place all[ARRAYS] = {
        PLACE_OF(growth->skeleton.nodes),   PLACE_OF(growth->skeleton.unused),
        PLACE_OF(growth->drawing.strokes),  PLACE_OF(growth->drawing.sprouts),
        PLACE_OF(growth->drawing.polygons), PLACE_OF(growth->drawing.corners)};
    return all[index];
}

/* Stores the struct, and then the items of each of its arrays. */
static bool keep(ug_build *build, ug_stage_key stage_key, ug_growth *growth)
{
    size_t size = sizeof *growth;
    for (int i = 0; i < ARRAYS; i++) {
        size += array_of(growth, i).count * array_of(growth, i).item_size;
    }
    char *kept = ug_stage_cache_store(build, stage_key, size);
    if (!kept) {
        return !ug_failed(build);
    }
    kept = (char *)memcpy(kept, growth, sizeof *growth) + sizeof *growth;
    for (int i = 0; i < ARRAYS; i++) {
        const array_place array = array_of(growth, i);
        const void *items;
        memcpy(&items, array.items_address, sizeof items);
        if (array.count > 0) {
            kept = (char *)memcpy(kept, items, array.count * array.item_size)
                 + array.count * array.item_size;
        }
    }
    return true;
}

static bool restore(ug_build *build, const char *kept, ug_growth *growth)
{
    memcpy(growth, kept, sizeof *growth);
    kept += sizeof *growth;
    growth->skeleton.drawing = growth->skeleton.drawing ? &growth->drawing : NULL;
    for (int i = 0; i < ARRAYS; i++) {
        const array_place array = array_of(growth, i);
        void *items = ug_alloc(build, &build->scratch, array.count, array.item_size);
        if (!items) {
            return false;
        }
        memcpy(items, kept, array.count * array.item_size);
        memcpy(array.items_address, &items, sizeof items);
        *array.capacity = array.count;
        kept += array.count * array.item_size;
    }
    return true;
}

bool ug_grow_or_reuse(ug_build *build, ug_stage_key stage_key, ug_grower *grow, const void *def,
                      ug_growth *growth)
{
    *growth = (ug_growth){0};
    const void *kept = ug_stage_cache_find(build, stage_key);
    return kept ? restore(build, kept, growth)
                : grow(build, def, growth) && keep(build, stage_key, growth);
}
