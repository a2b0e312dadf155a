/* Learned patterns outlive their build, so that a new seed or size does not learn them again. */
#include "cache.h"
#include "patterns.h"

bool ug_patterns_recall(ug_build *build, uint64_t key, ug_patterns *patterns)
{
    ug_patterns *kept = ug_cache_recall(build, &build->runtime->patterns, key, NULL);
    if (kept) {
        *patterns = *kept;
        patterns->list.items = (ug_pattern *)(kept + 1);
        patterns->blocks.cells.items = (uint8_t *)(patterns->list.items + patterns->list.count);
        patterns->list.capacity = patterns->blocks.cells.capacity = 0;
        patterns->blocks.slots = NULL;
    }
    return kept != NULL;
}

void ug_patterns_remember(ug_build *build, uint64_t key, const ug_patterns *patterns)
{
    const ug_piece pieces[] = {{patterns, sizeof *patterns},
                               {patterns->list.items, patterns->list.count * sizeof(ug_pattern)},
                               {patterns->blocks.cells.items, patterns->blocks.cells.count}};
    ug_cache_remember(build, &build->runtime->patterns, key, pieces, UG_COUNT(pieces));
}
