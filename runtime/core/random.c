#include "random.h"

#include <string.h>

uint64_t ug_hash_bytes(uint64_t key, const void *bytes, size_t size)
{
    /* Four independent lanes keep the multiplier busy. Words are read as little-endian. */
    enum { LANES = 4, BLOCK = LANES * sizeof(uint64_t) };
    uint64_t lanes[LANES] = {1, 2, 3, 4};
    uint64_t words[LANES];
    for (size_t offset = 0; offset < size; offset += BLOCK) {
        const char *block = (const char *)bytes + offset;
        if (size - offset >= BLOCK) {
            memcpy(words, block, BLOCK);
        } else {
            memset(words, 0, BLOCK);
            memcpy(words, block, size - offset);
        }
        for (int i = 0; i < LANES; i++) {
            uint64_t mixed = (lanes[i] ^ words[i]) * 0xbf58476d1ce4e5b9U;
            lanes[i] = mixed ^ mixed >> 29;
        }
    }
    key = ug_hash(ug_scramble(key), size);
    for (int i = 0; i < LANES; i++) {
        key = ug_hash(key, lanes[i]);
    }
    return key;
}

uint64_t ug_key(uint64_t seed, const char *purpose)
{
    return ug_hash_bytes(seed, purpose, strlen(purpose));
}
