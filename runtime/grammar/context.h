/* Matches the left and right contexts of a context-sensitive rule, along the branches of a word. */
#pragma once

#include "grammar/rules.h"

/* An index lets a word be read in both directions, and its branches be skipped. */
typedef struct ug_word_index {
    const ug_word *word;
    size_t *first_arguments; /* where each module's arguments start */
    /* For a ], this is the position of its [. For any other module, it is that of the ] that ends
     * the branch which the module opens or is in. */
    size_t *jumps;
} ug_word_index;

/* Indexes a word, which must have arities, in scratch memory. */
bool ug_word_index_make(ug_build *build, const ug_word *word, ug_word_index *index);
void ug_word_index_free(ug_build *build, ug_word_index *index);

/* Returns whether a rule's contexts match around the module at `position`, and if so fills in their
 * variables. */
bool ug_contexts_match(const ug_rules *rules, const ug_rule *rule, const ug_word_index *index,
                       size_t position, double *variables);
