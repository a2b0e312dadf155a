/* The ways from compiled rules to a word. */
#pragma once

#include "grammar/rules.h"

/* For any grammar: rewrites the whole word once an iteration. */
bool ug_derive_by_rewriting(ug_rules *rules, ug_word *word);

/* Without contexts or functions: follows each module down to the last iteration, so that what is
 * finished is never copied again. */
bool ug_derive_by_descending(ug_rules *rules, ug_word *word);

/* For plain grammars only: a symbol's expansion is written once, and copied from then on. */
bool ug_derive_by_copying(const ug_rules *rules, ug_word *word);

/* Fails the build because the word outgrows the limit in that iteration. */
bool ug_fail_too_long(const ug_rules *rules, int32_t iteration);
