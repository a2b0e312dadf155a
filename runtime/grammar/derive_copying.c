/* Derives a deterministic, context-free L-system (D0L) by memoisation. A table first gives the
 * length of every symbol's expansion, so the word is allocated once and a limit is met before any
 * work. */
#include "grammar/derive.h"

#include <string.h>

/* Describes what one symbol becomes after some number of iterations. */
typedef struct expansion {
    uint64_t length;
    const uint8_t *written; /* its first copy in the word; NULL until there is one */
} expansion;

typedef struct copier {
    const ug_rules *rules;
    expansion (*table)[UG_SYMBOL_COUNT]; /* by iterations left, then by symbol */
    uint8_t *end;
} copier;

/* Returns the length of the modules after `iterations`. It stops counting just past the limit, so
 * that sums cannot overflow. */
static uint64_t measure(const copier *self, ug_slice modules, int32_t iterations)
{
    uint64_t ceiling = UG_MIN(self->rules->build->limits.symbols, (uint64_t)1 << 48) + 1;
    uint64_t length = 0;
    for (uint32_t i = 0; i < modules.count; i++) {
        length += self->table[iterations][self->rules->symbols.items[modules.first + i]].length;
        length = UG_MIN(length, ceiling);
    }
    return length;
}

static void expand(copier *self, ug_slice modules, int32_t iterations)
{
    for (uint32_t i = 0; i < modules.count; i++) {
        uint8_t symbol = self->rules->symbols.items[modules.first + i];
        const ug_rule *rule = self->rules->by_symbol[symbol];
        expansion *known = &self->table[iterations][symbol];
        if (!rule || iterations == 0) {
            *self->end++ = symbol;
        } else if (known->written) {
            memcpy(self->end, known->written, known->length);
            self->end += known->length;
        } else {
            known->written = self->end;
            expand(self, rule->successor.modules, iterations - 1);
        }
    }
}

bool ug_derive_by_copying(const ug_rules *rules, ug_word *word)
{
    UG_ASSERT(rules->is_plain);
    ug_build *build = rules->build;
    int32_t iterations = rules->def->iterations;
    copier self = {.rules = rules};
    self.table = ug_alloc(build, &build->scratch, (size_t)iterations + 1, sizeof *self.table);
    if (!self.table) {
        return false;
    }
    *word = (ug_word){.names = rules->names};
    for (int32_t done = 0; done <= iterations; done++) {
        for (int symbol = 0; symbol < UG_SYMBOL_COUNT; symbol++) {
            const ug_rule *rule = done > 0 ? rules->by_symbol[symbol] : NULL;
            self.table[done][symbol] =
                (expansion){.length = rule ? measure(&self, rule->successor.modules, done - 1) : 1};
        }
        word->length = measure(&self, rules->axiom.modules, done);
        if (word->length > build->limits.symbols) {
            return ug_fail_too_long(rules, done);
        }
    }
    self.end = word->symbols = UG_SCRATCH(build, uint8_t, word->length);
    if (!word->symbols) {
        return false;
    }
    expand(&self, rules->axiom.modules, iterations);
    UG_ASSERT(self.end == word->symbols + word->length);
    ug_scratch_free(build, self.table);
    return true;
}
