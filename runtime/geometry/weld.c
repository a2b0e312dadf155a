/* Welds positions through a hash table with linear probing. */
#include "geometry/weld.h"

#include <string.h>

typedef struct position_key {
    uint32_t x, y, z;
} position_key;

static position_key key_of(ug_vec3 position)
{
    position = (ug_vec3){position.x + 0.0F, position.y + 0.0F, position.z + 0.0F}; /* -0 to 0 */
    position_key key;
    memcpy(&key, &position, sizeof key);
    return key;
}

bool ug_welder_begin(ug_build *build, ug_welder *welder, size_t capacity)
{
    size_t slot_count = 16;
    while (slot_count < capacity + capacity / 2) {
        slot_count *= 2;
    }
    *welder = (ug_welder){.mask = slot_count - 1};
    welder->points = UG_SCRATCH(build, ug_vec3, capacity);
    welder->slots = UG_SCRATCH_ZEROED(build, uint32_t, slot_count);
    return welder->points && welder->slots;
}

uint32_t ug_weld(ug_welder *welder, ug_vec3 position)
{
    const uint64_t golden = 0x9e3779b97f4a7c15U;
    position_key key = key_of(position);
    uint64_t hash = ((uint64_t)key.x << 32 | key.y) * golden;
    hash = (hash ^ hash >> 32 ^ key.z) * golden;
    size_t slot = (size_t)(hash >> 32) & welder->mask;
    for (; welder->slots[slot]; slot = (slot + 1) & welder->mask) {
        position_key other = key_of(welder->points[welder->slots[slot] - 1]);
        if (other.x == key.x && other.y == key.y && other.z == key.z) {
            return welder->slots[slot] - 1;
        }
    }
    UG_ASSERT(welder->count < welder->mask);
    welder->points[welder->count] = position;
    welder->slots[slot] = ++welder->count;
    return welder->count - 1;
}
