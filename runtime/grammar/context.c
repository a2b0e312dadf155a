/* A left context lies on the path to the root. A right context follows the branch, and enters a
 * side branch only where the pattern has a bracket. */
#include "grammar/context.h"

#include <string.h>

bool ug_word_index_make(ug_build *build, const ug_word *word, ug_word_index *index)
{
    *index = (ug_word_index){.word = word};
    index->first_arguments = UG_SCRATCH(build, size_t, word->length);
    index->jumps = UG_SCRATCH(build, size_t, word->length);
    if (!index->first_arguments || !index->jumps) {
        return false;
    }
    /* Until its [ is found, a ] holds the end of the branch around it: the stack is a list. */
    size_t branch_end = word->length;
    size_t arguments = word->argument_count;
    for (size_t i = word->length; i-- > 0;) {
        arguments -= word->arities[i];
        index->first_arguments[i] = arguments;
        index->jumps[i] = branch_end;
        if (word->symbols[i] == ']') {
            branch_end = i;
        } else if (word->symbols[i] == '[' && branch_end < word->length) {
            branch_end = index->jumps[branch_end];
            index->jumps[index->jumps[i]] = i;
        }
    }
    return true;
}

void ug_word_index_free(ug_build *build, ug_word_index *index)
{
    ug_scratch_free(build, index->first_arguments);
    ug_scratch_free(build, index->jumps);
}

/* If the module at `position` has the pattern's symbol and arity, copies its arguments to
 * `variables` and returns true. */
static bool bind(const ug_rules *rules, uint32_t pattern, const ug_word_index *index,
                 size_t position, double *variables)
{
    const ug_word *word = index->word;
    uint8_t arity = rules->arities.items[pattern];
    if (word->symbols[position] != rules->symbols.items[pattern]
        || word->arities[position] != arity) {
        return false;
    }
    memcpy(variables, word->arguments + index->first_arguments[position], arity * sizeof(double));
    return true;
}

/* Steps to the next module toward the root, past sibling branches and ignored symbols. Returns
 * false when there is none. */
static bool climb(const ug_rules *rules, const ug_word_index *index, uint8_t wanted,
                  size_t *position)
{
    while ((*position)-- > 0) {
        uint8_t symbol = index->word->symbols[*position];
        if (symbol == ']') {
            *position = UG_MIN(*position, index->jumps[*position]);
        } else if (symbol == wanted || (symbol != '[' && !rules->ignored[symbol])) {
            return true;
        }
    }
    return false;
}

static bool match_left(const ug_rules *rules, const ug_rule *rule, const ug_word_index *index,
                       size_t position, double *variables)
{
    variables += rule->left_variables;
    for (uint32_t i = rule->left.first + rule->left.count; i-- > rule->left.first;) {
        variables -= rules->arities.items[i];
        if (!climb(rules, index, rules->symbols.items[i], &position)
            || !bind(rules, i, index, position, variables)) {
            return false;
        }
    }
    return true;
}

static bool match_right(const ug_rules *rules, ug_slice pattern, const ug_word_index *index,
                        size_t position, double *variables)
{
    const ug_word *word = index->word;
    for (; pattern.count > 0 && position < word->length; position++) {
        uint8_t wanted = rules->symbols.items[pattern.first];
        uint8_t symbol = word->symbols[position];
        ug_slice rest = {pattern.first + 1, pattern.count - 1};
        if (symbol == '[') {
            /* Any of several side branches may be the one that the pattern names. */
            if (wanted == '[' && match_right(rules, rest, index, position + 1, variables)) {
                return true;
            }
            position = index->jumps[position];
        } else if (wanted == ']') {
            /* A ] in the pattern skips the rest of the branch. */
            position = symbol == ']' ? position : index->jumps[position];
            pattern = rest;
        } else if (symbol == wanted || symbol == ']' || !rules->ignored[symbol]) {
            if (!bind(rules, pattern.first, index, position, variables)) {
                return false;
            }
            variables += rules->arities.items[pattern.first];
            pattern = rest;
        }
    }
    return pattern.count == 0;
}

bool ug_contexts_match(const ug_rules *rules, const ug_rule *rule, const ug_word_index *index,
                       size_t position, double *variables)
{
    UG_ASSERT(position < index->word->length);
    return match_left(rules, rule, index, position, variables)
        && match_right(rules, rule->right, index, position + 1,
                       variables + rule->left_variables + rule->arity);
}
