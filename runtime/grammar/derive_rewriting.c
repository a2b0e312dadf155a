/* Derives any L-system by parallel rewriting: each iteration reads one word and writes the next. */
#include "grammar/chooser.h"
#include "grammar/derive.h"

#include <string.h>

/* A draft is a word that is being written. */
typedef struct draft {
    UG_ARRAY(uint8_t) symbols;
    UG_ARRAY(uint8_t) arities;
    UG_ARRAY(uint64_t) keys; /* only in random grammars */
    UG_ARRAY(double) arguments;
    /* This is the length of the first three arrays, whose own counts are set only to grow them. */
    size_t length;
} draft;

typedef struct rewriter {
    ug_rules *rules;
    ug_build *build;
    ug_chooser chooser;
    bool changed;
    draft old, new;
    size_t position; /* the current module of `old` */
    const double *arguments;
} rewriter;

static ug_word as_word(const rewriter *self, const draft *from)
{
    return (ug_word){from->symbols.items, from->arities.items,   from->arguments.items,
                     from->length,        from->arguments.count, self->rules->names};
}

static bool make_room(rewriter *self, size_t modules, size_t arguments)
{
    draft *to = &self->new;
    if (to->length + modules > self->build->limits.symbols) {
        return ug_fail_too_long(self->rules, self->chooser.iteration);
    }
    to->symbols.count = to->arities.count = to->keys.count = to->length;
    return UG_RESERVE(self->build, &to->symbols, modules)
        && UG_RESERVE(self->build, &to->arities, modules)
        && UG_RESERVE(self->build, &to->arguments, arguments)
        && (!self->rules->is_random || UG_RESERVE(self->build, &to->keys, modules));
}

static bool write_successor(rewriter *self, const ug_rule *rule, const ug_successor *successor,
                            uint64_t key)
{
    draft *to = &self->new;
    ug_slice modules = successor->modules;
    if (!make_room(self, modules.count, successor->argument_count)
        || !ug_compute_arguments(&self->chooser, rule, successor,
                                 to->arguments.items + to->arguments.count)) {
        return false;
    }
    memcpy(to->symbols.items + to->length, self->rules->symbols.items + modules.first,
           modules.count);
    memcpy(to->arities.items + to->length, self->rules->arities.items + modules.first,
           modules.count);
    for (uint32_t i = 0; self->rules->is_random && i < modules.count; i++) {
        to->keys.items[to->length + i] = ug_hash(key, i);
    }
    to->length += modules.count;
    to->arguments.count += successor->argument_count;
    self->changed = true;
    return true;
}

/* Copies the current module, and those after it that have no rule. */
static bool keep_modules(rewriter *self)
{
    const draft *from = &self->old;
    draft *to = &self->new;
    size_t first = self->position;
    size_t argument_count = 0;
    do {
        argument_count += from->arities.items[self->position++];
    } while (self->position < from->length
             && !self->rules->by_symbol[from->symbols.items[self->position]]);
    size_t count = self->position - first;
    if (!make_room(self, count, argument_count)) {
        return false;
    }
    memcpy(to->symbols.items + to->length, from->symbols.items + first, count);
    memcpy(to->arities.items + to->length, from->arities.items + first, count);
    memcpy(to->arguments.items + to->arguments.count, self->arguments,
           argument_count * sizeof(double));
    if (self->rules->is_random) {
        memcpy(to->keys.items + to->length, from->keys.items + first, count * sizeof(uint64_t));
    }
    to->length += count;
    to->arguments.count += argument_count;
    self->arguments += argument_count;
    return true;
}

static bool rewrite_module(rewriter *self)
{
    const draft *from = &self->old;
    ug_module module = {
        .arguments = self->arguments,
        .key = self->rules->is_random ? from->keys.items[self->position] : 0,
        .position = self->position,
        .symbol = from->symbols.items[self->position],
        .arity = from->arities.items[self->position],
    };
    const ug_rule *rule;
    ug_successor successor;
    if (!ug_choose(&self->chooser, &module, &rule, &successor)) {
        return !ug_failed(self->build) && keep_modules(self);
    }
    self->position++;
    self->arguments += module.arity;
    return write_successor(self, rule, &successor, module.key);
}

static bool rewrite_once(rewriter *self)
{
    draft spare = self->old;
    self->old = self->new;
    self->new = spare;
    self->new.length = self->new.arguments.count = 0;
    self->changed = false;

    ug_word old = as_word(self, &self->old);
    if (!make_room(self, 0, 0)
        || (self->rules->has_contexts
            && !ug_word_index_make(self->build, &old, &self->chooser.index))) {
        return false;
    }
    self->position = 0;
    self->arguments = old.arguments;
    float progress = (float)(self->chooser.iteration - 1) / (float)self->rules->def->iterations;
    for (uint32_t steps = 0; self->position < old.length; steps++) {
        if ((steps % 4096 == 0 && !ug_chooser_in_time(&self->chooser, progress))
            || !rewrite_module(self)) {
            return false;
        }
    }
    ug_word_index_free(self->build, &self->chooser.index);
    return !ug_failed(self->build);
}

bool ug_derive_by_rewriting(ug_rules *rules, ug_word *word)
{
    ug_build *build = rules->build;
    rewriter self = {.rules = rules, .build = build};
    ug_chooser_begin(rules, &self.chooser);
    if (!write_successor(&self, NULL, &rules->axiom, ug_axiom_key(rules))) {
        return false;
    }
    /* Without chance, a word that did not change will never change again. */
    while (self.chooser.iteration < rules->def->iterations && (self.changed || rules->is_random)) {
        self.chooser.iteration++;
        if (!rewrite_once(&self)) {
            return false;
        }
    }
    ug_word spare = as_word(&self, &self.old);
    ug_word_free(build, &spare);
    ug_scratch_free(build, self.old.keys.items);
    ug_scratch_free(build, self.new.keys.items);
    *word = as_word(&self, &self.new);
    return true;
}
