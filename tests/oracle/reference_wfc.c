#include "oracle/reference_wfc.h"

#include "support/testing.h"

bool *reference_wfc_flags(const ug_wave *wave)
{
    const size_t patterns = wave->patterns->list.count;
    bool *flags = calloc(wave->count * patterns, sizeof *flags);
    require(flags);
    for (size_t place = 0; place < wave->count; place++) {
        for (size_t i = 0; i < patterns; i++) {
            flags[place * patterns + i] = wave->bits[place * wave->words + i / 64] >> i % 64 & 1;
        }
    }
    return flags;
}

static bool has_fitting_neighbor(const ug_wave *wave, const bool *allowed, size_t place,
                                 size_t pattern, uint32_t side)
{
    const ug_pattern *list = wave->patterns->list.items;
    const size_t patterns = wave->patterns->list.count, neighbor = wave->beside[place][side];
    const uint32_t opposite = side % 2 == 0 ? side + 1 : side - 1;
    bool found = neighbor == wave->count;
    for (size_t other = 0; !found && other < patterns; other++) {
        found = allowed[neighbor * patterns + other]
             && list[pattern].sockets[side] == list[other].sockets[opposite];
    }
    return found;
}

bool reference_wfc_propagate(const ug_wave *wave, bool *allowed)
{
    const size_t patterns = wave->patterns->list.count;
    for (bool changed = true; changed;) {
        changed = false;
        for (size_t place = 0; place < wave->count; place++) {
            bool any = false;
            for (size_t pattern = 0; pattern < patterns; pattern++) {
                bool *flag = &allowed[place * patterns + pattern];
                for (uint32_t side = 0; *flag && side < wave->sides; side++) {
                    *flag = has_fitting_neighbor(wave, allowed, place, pattern, side);
                    changed = changed || !*flag;
                }
                any = any || *flag;
            }
            if (!any) {
                return false;
            }
        }
    }
    return true;
}

/* Tries every pattern at `place`. The places before it have one pattern each. */
static uint32_t count_from(const ug_wave *wave, const bool *allowed, size_t place, uint32_t limit)
{
    if (place == wave->count) {
        return 1;
    }
    const size_t patterns = wave->patterns->list.count, size = wave->count * patterns;
    bool *trial = malloc(size * sizeof *trial);
    require(trial);
    uint32_t count = 0;
    for (size_t pattern = 0; pattern < patterns && count < limit; pattern++) {
        if (!allowed[place * patterns + pattern]) {
            continue;
        }
        memcpy(trial, allowed, size * sizeof *trial);
        memset(trial + place * patterns, 0, patterns * sizeof *trial);
        trial[place * patterns + pattern] = true;
        if (reference_wfc_propagate(wave, trial)) {
            count += count_from(wave, trial, place + 1, limit - count);
        }
    }
    free(trial);
    return count;
}

uint32_t reference_wfc_count(const ug_wave *wave, const bool *allowed, uint32_t limit)
{
    return count_from(wave, allowed, 0, limit);
}
