/* The chooser picks the rule that rewrites a module, and computes its successor's arguments. */
#pragma once

#include "grammar/context.h"

/* A module is a symbol with its arguments. Its key, which seeds its random draws, comes from its
 * ancestors' places in their rules and not from its place in the word. So a change to one branch
 * leaves the draws of the others alone. */
typedef struct ug_module {
    const double *arguments;
    uint64_t key;
    size_t position; /* in the indexed word, where the grammar has contexts */
    uint8_t symbol, arity;
} ug_module;

typedef struct ug_chooser {
    ug_rules *rules;
    ug_word_index index;
    ug_machine machine;
    double deadline;
    int32_t iteration;
    /* The last failed choice took a random number, so a later iteration may choose otherwise. */
    bool has_drawn;
} ug_chooser;

/* Starts a chooser, and with it the time limit on deriving. */
void ug_chooser_begin(ug_rules *rules, ug_chooser *chooser);

/* Returns the key that the axiom's modules descend from. */
uint64_t ug_axiom_key(const ug_rules *rules);

/* Finds what replaces a module in this iteration. The successor lasts until the next choice.
 * Returns false if the module stays, or the build has failed. */
bool ug_choose(ug_chooser *chooser, const ug_module *module, const ug_rule **rule,
               ug_successor *successor);

/* Writes the arguments of the successor that was last chosen. `rule` is NULL for the axiom. It
 * fails the build if one is not finite. */
bool ug_compute_arguments(ug_chooser *chooser, const ug_rule *rule, const ug_successor *successor,
                          double *arguments);

/* Fails the build when deriving has taken too long or was cancelled. */
bool ug_chooser_in_time(const ug_chooser *chooser, float progress);
