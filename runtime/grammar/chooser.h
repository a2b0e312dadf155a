/* Picking the rule for a module, and computing its successor's arguments. */
#pragma once

#include "grammar/context.h"

/* A module's key comes from its ancestors' places in their rules, not from its place in the word,
 * so a change to one branch leaves the draws of the others alone. */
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
    bool has_drawn; /* the last choice took a random number, so another try may go otherwise */
} ug_chooser;

void ug_chooser_begin(ug_rules *rules, ug_chooser *chooser);

/* The key that the axiom's modules descend from. */
uint64_t ug_axiom_key(const ug_rules *rules);

/* Finds what replaces a module in this iteration, which lasts until the next choice. False if it
 * stays, or the build has failed. */
bool ug_choose(ug_chooser *chooser, const ug_module *module, const ug_rule **rule,
               ug_successor *successor);

/* For the last choice, or with no rule for the axiom. */
bool ug_compute_arguments(ug_chooser *chooser, const ug_rule *rule, const ug_successor *successor,
                          double *arguments);

/* Fails the build when deriving has taken too long or was cancelled. */
bool ug_chooser_in_time(const ug_chooser *chooser, float progress);
