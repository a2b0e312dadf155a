#include "core/random.h"

#include <string.h>

static inline uint64_t absorb(uint64_t lane, const char *bytes)
{
    uint64_t word;
    memcpy(&word, bytes, sizeof word);
    uint64_t mixed = (lane ^ word) * 0xbf58476d1ce4e5b9U;
    return mixed ^ mixed >> 29;
}

uint64_t ug_hash_bytes(uint64_t key, const void *bytes, size_t size)
{
    /* Four independent lanes keep the multiplier busy; as an array, they would be vectorised into
     * slower code. Words are read as little-endian. */
    enum { BLOCK = 4 * sizeof(uint64_t) };
    uint64_t a = 1, b = 2, c = 3, d = 4;
    char last[BLOCK] = {0};
    for (size_t offset = 0; offset < size; offset += BLOCK) {
        const char *block = (const char *)bytes + offset;
        if (size - offset < BLOCK) {
            block = memcpy(last, block, size - offset);
        }
        a = absorb(a, block);
        b = absorb(b, block + 8);
        c = absorb(c, block + 16);
        d = absorb(d, block + 24);
    }
    key = ug_hash(ug_scramble(key), size);
    return ug_hash(ug_hash(ug_hash(ug_hash(key, a), b), c), d);
}

uint64_t ug_key(uint64_t seed, const char *purpose)
{
    return ug_hash_bytes(seed, purpose, strlen(purpose));
}
