/* Learned patterns outlive their build, so that a new seed or size does not learn them again. */
#include "core/cache.h"
#include "generators/wfc/patterns.h"

bool ug_pattern_cache_find(ug_build *build, uint64_t key, ug_patterns *patterns)
{
    ug_patterns *kept = ug_cache_find_copy(build, &build->runtime->patterns, key, NULL);
    if (kept) {
        /* An entry is the struct, then its patterns, then their cells. */
        *patterns = *kept;
        patterns->list.items = (ug_pattern *)(kept + 1);
        patterns->blocks.cells.items = (uint8_t *)(patterns->list.items + patterns->list.count);
        patterns->list.capacity = patterns->blocks.cells.capacity = 0;
        patterns->blocks.slots = NULL;
    }
    return kept != NULL;
}

void ug_pattern_cache_store(ug_build *build, uint64_t key, const ug_patterns *patterns)
{
    const ug_piece pieces[] = {{patterns, sizeof *patterns},
                               {patterns->list.items, patterns->list.count * sizeof(ug_pattern)},
                               {patterns->blocks.cells.items, patterns->blocks.cells.count}};
    ug_cache_store_copy(build, &build->runtime->patterns, key, pieces, UG_COUNT(pieces));
}
