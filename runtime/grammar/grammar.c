/* A grammar's properties, the choice of how to derive it, and the text of a word. */
#include "core/text.h"
#include "grammar/derive.h"

#include <string.h>

static const ug_property properties[] = {
    {UG_FIELD(ug_grammar_def, axiom, UG_TEXT), .text = "F", .category = "Grammar",
     .help = "String of symbols that the grammar starts from, before any rule is applied"},
    {UG_FIELD(ug_grammar_def, rules, UG_RULES), .category = "Grammar",
     .help = "Rewriting rules, each written [left <] predecessor [> right] [: condition] -> "
             "successor [: weight], or as a function"},
    {UG_FIELD(ug_grammar_def, iterations, UG_INTEGER), .value = {4}, .min = 0,
     .max = UG_MAX_ITERATIONS, .category = "Grammar",
     .help = "Number of times that the grammar's rules are applied; each one adds a generation of "
             "growth"},
    {UG_FIELD(ug_grammar_def, constants, UG_CONSTANTS), .category = "Grammar",
     .help = "Named numbers that the grammar's rules can use in their expressions"},
    {UG_FIELD(ug_grammar_def, modules, UG_TEXTS), .category = "Grammar",
     .help = "Names longer than one character that the grammar should read as single modules"},
    {UG_FIELD(ug_grammar_def, ignore, UG_TEXT), .category = "Grammar",
     .help = "Symbols that a rule skips over when it matches its left or right context"},
};

const ug_class ug_grammar_class = {
    .name = "grammar",
    .help = "An L-system: a starting string, and rules that rewrite it",
    UG_PROPERTIES(ug_grammar_def, properties),
};

bool ug_fail_too_long(const ug_rules *rules, int32_t iteration)
{
    return ug_fail_at(
        rules->build, UG_ERROR_LIMIT, &rules->def->iterations,
        "the word outgrows the limit of %llu symbols by iteration %d of %d; use fewer "
        "iterations, or raise the limit symbols",
        (unsigned long long)rules->build->limits.symbols, iteration, rules->def->iterations);
}

bool ug_grammar_derive(ug_build *build, const ug_grammar_def *def, ug_word *word)
{
    ug_rules rules;
    if (!ug_stage(build, "derive") || !ug_rules_compile(build, def, &rules)) {
        return false;
    }
    if (rules.has_contexts || rules.has_functions) {
        return ug_derive_by_rewriting(&rules, word);
    }
    return rules.is_plain ? ug_derive_by_copying(&rules, word)
                          : ug_derive_by_descending(&rules, word);
}

void ug_word_free(ug_build *build, ug_word *word)
{
    ug_scratch_free(build, word->symbols);
    ug_scratch_free(build, word->arities);
    ug_scratch_free(build, word->arguments);
    *word = (ug_word){0};
}

/* Returns whether each module is one character without arguments, so that the word is its own
 * text. */
static bool is_bare(const ug_word *word)
{
    uint8_t bits = 0;
    for (size_t i = 0; i < word->length; i++) {
        bits |= word->symbols[i];
    }
    return word->argument_count == 0 && bits < UG_FIRST_NAMED_SYMBOL;
}

const char *ug_word_text(ug_build *build, const ug_word *word)
{
    if (word->length > 0 && is_bare(word)) {
        char *copy = UG_OUTPUT(build, char, word->length + 1);
        if (copy) {
            memcpy(copy, word->symbols, word->length);
            copy[word->length] = '\0';
        }
        return copy;
    }
    ug_text text = {0};
    bool written = UG_RESERVE(build, &text, word->length + 1);
    const double *argument = word->arguments;
    for (size_t i = 0; written && i < word->length; i++) {
        uint8_t symbol = word->symbols[i];
        written =
            symbol < UG_FIRST_NAMED_SYMBOL
                ? UG_PUSH(build, &text, (char)symbol)
                : ug_text_print(build, &text, "%s", word->names[symbol - UG_FIRST_NAMED_SYMBOL]);
        for (uint8_t j = 0; written && word->arities && j < word->arities[i]; j++) {
            ug_digits digits = ug_number_text(*argument++, 12);
            written = UG_PUSH(build, &text, j == 0 ? '(' : ',')
                   && ug_text_add(build, &text, digits.text, strlen(digits.text))
                   && (j + 1 < word->arities[i] || UG_PUSH(build, &text, ')'));
        }
        written = written && (i % 65536 != 0 || ug_progress(build, (float)i / (float)word->length));
    }
    return written && UG_PUSH(build, &text, '\0') ? ug_copy_text(build, &build->output, text.items)
                                                  : NULL;
}
