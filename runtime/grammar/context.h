/* Matching a rule's contexts along the branches of a word. */
#pragma once

#include "grammar/rules.h"

/* What it takes to read a word in both directions. */
typedef struct ug_word_index {
    const ug_word *word;
    size_t *first_arguments;
    /* For ], its [. For any other module, the ] that ends the branch which it opens or is in. */
    size_t *jumps;
} ug_word_index;

bool ug_word_index_make(ug_build *build, const ug_word *word, ug_word_index *index);
void ug_word_index_free(ug_build *build, ug_word_index *index);

/* Fills in the contexts' variables where they match around the module at `position`. */
bool ug_contexts_match(const ug_rules *rules, const ug_rule *rule, const ug_word_index *index,
                       size_t position, double *variables);
