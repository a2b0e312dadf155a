/* Three ways to derive a word from compiled rules. Where more than one applies, they give the same
 * word, and the later is the faster. */
#pragma once

#include "grammar/rules.h"

/* Rewrites the whole word once an iteration. It takes any grammar. */
bool ug_derive_by_rewriting(ug_rules *rules, ug_word *word);

/* Follows each module depth first down to the last iteration, so that what is finished is never
 * copied again. The grammar must have no contexts or functions. */
bool ug_derive_by_descending(ug_rules *rules, ug_word *word);

/* Writes each symbol's expansion once, and copies it from then on. The rules must have `is_plain`
 * set. */
bool ug_derive_by_copying(const ug_rules *rules, ug_word *word);

/* Fails the build because the word outgrows the limit in that iteration. */
bool ug_fail_too_long(const ug_rules *rules, int32_t iteration);
