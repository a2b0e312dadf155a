/* L-systems: parametric, conditional, stochastic and context-sensitive, after Prusinkiewicz and
 * Lindenmayer, The Algorithmic Beauty of Plants, 1990. docs/grammars.md has the notation. */
#pragma once

#include "core/property.h"

/* Generators include this definition as a UG_INLINE property. */
typedef struct ug_grammar_def {
    const char *axiom;
    ug_rule_sources rules;
    int32_t iterations;
    ug_constants constants;
    ug_texts modules;
    const char *ignore;
} ug_grammar_def;

extern const ug_class ug_grammar_class;

/* A module of one ASCII character is that character; longer and wider names count up from here. */
#define UG_FIRST_NAMED_SYMBOL 128
#define UG_MAX_NAMED_SYMBOLS 128
#define UG_MAX_ARITY 16
#define UG_MAX_ITERATIONS 1000

/* A word is a string of modules. Their arguments lie end to end, so it is read front to back. */
typedef struct ug_word {
    uint8_t *symbols;
    uint8_t *arities; /* NULL when no module has arguments */
    double *arguments;
    size_t length, argument_count;
    const char *const *names; /* of the symbols from UG_FIRST_NAMED_SYMBOL on */
} ug_word;

/* Compiles a grammar and derives its word, as the stage "derive". The word lives in scratch
 * memory. */
bool ug_grammar_derive(ug_build *build, const ug_grammar_def *def, ug_word *word);

void ug_word_free(ug_build *build, ug_word *word);

/* Returns the word as one line without spaces, such as A(4,3.5)B, in output memory. Returns NULL on
 * failure. */
const char *ug_word_text(ug_build *build, const ug_word *word);
