/* Tries a symbol's rules in order: arity, contexts and condition, and then a draw by weight. */
#include "grammar/chooser.h"

void ug_chooser_begin(ug_rules *rules, ug_chooser *chooser)
{
    *chooser = (ug_chooser){
        .rules = rules,
        .machine.random = {ug_key(rules->build->seed, "axiom")},
        .deadline = ug_seconds() + rules->build->limits.script_seconds,
    };
}

uint64_t ug_axiom_key(const ug_rules *rules)
{
    return ug_key(rules->build->seed, "grammar");
}

static bool run(ug_chooser *self, const ug_rule *rule, ug_slice code, double *outputs)
{
    if (ug_expression_run(&self->machine, self->rules->code.items + code.first, code.count,
                          outputs)) {
        return true;
    }
    const ug_grammar_def *def = self->rules->def;
    return ug_fail_at(
        self->rules->build, UG_ERROR_GRAMMAR, rule ? (const void *)rule->source : &def->axiom,
        "\"%.200s\" gives an infinite or NaN value in iteration %d; look for a division by "
        "zero, a root of a negative number or runaway growth",
        rule ? rule->source->text : def->axiom, self->iteration);
}

bool ug_compute_arguments(ug_chooser *chooser, const ug_rule *rule, const ug_successor *successor,
                          double *arguments)
{
    return run(chooser, rule, successor->code, arguments);
}

/* Sets the rule's variables from the module and its contexts. Returns false if they do not
 * match. */
static bool bind_variables(ug_chooser *self, const ug_module *module, const ug_rule *rule)
{
    if (module->arity != rule->arity && !rule->any_arity) {
        return false;
    }
    for (uint8_t i = 0; i < module->arity; i++) {
        self->machine.variables[rule->left_variables + i] = module->arguments[i];
    }
    return rule->left.count + rule->right.count == 0
        || ug_contexts_match(self->rules, rule, &self->index, module->position,
                             self->machine.variables);
}

static bool matches(ug_chooser *self, const ug_module *module, const ug_rule *rule)
{
    double truth = 1;
    return bind_variables(self, module, rule)
        && (rule->condition.count == 0 || run(self, rule, rule->condition, &truth)) && truth != 0;
}

/* Draws among `first`, which matches, and the matching weighted rules after it, by reservoir
 * sampling: each takes the lead with its share of the weight so far. Returns NULL if all weights
 * are zero. */
static const ug_rule *draw_by_weight(ug_chooser *self, const ug_module *module,
                                     const ug_rule *first)
{
    ug_build *build = self->rules->build;
    const ug_rule *chosen = NULL;
    double total = 0;
    for (const ug_rule *rule = first; rule; rule = rule->next) {
        double weight = 0;
        if (rule->weight.count == 0 || (rule != first && !matches(self, module, rule))
            || !run(self, rule, rule->weight, &weight)) {
            continue;
        }
        if (weight < 0) {
            ug_report(build, UG_ERROR_GRAMMAR, ug_locate(build, rule->source),
                      "\"%.200s\" has a negative weight; use zero or more", rule->source->text);
            return NULL;
        }
        total += weight;
        chosen =
            ug_unit_double(ug_random_bits(&self->machine.random)) * total < weight ? rule : chosen;
    }
    /* Testing later rules has overwritten the variables, so they are bound again. */
    return chosen && bind_variables(self, module, chosen) ? chosen : NULL;
}

/* Asks a rule's Lua function for its successor. That is compiled past the ends of the shared
 * arrays, where the next one overwrites it. */
static bool call_function(ug_chooser *self, const ug_module *module, const ug_rule *rule,
                          ug_successor *successor)
{
    ug_rules *rules = self->rules;
    uint32_t count = rule->any_arity ? module->arity : rule->variable_count;
    const char *text = NULL;
    if (!rule->source->call(rule->source, self->machine.variables, count, &text) || !text
        || !ug_rules_compile_word(rules, text, rule->source, successor)) {
        return false;
    }
    rules->symbols.count = rules->arities.count = successor->modules.first;
    rules->code.count = successor->code.first;
    return true;
}

bool ug_choose(ug_chooser *chooser, const ug_module *module, const ug_rule **rule,
               ug_successor *successor)
{
    uint64_t first_state = ug_hash(~module->key, (uint64_t)chooser->iteration);
    chooser->machine.random.state = first_state;
    for (const ug_rule *tried = chooser->rules->by_symbol[module->symbol]; tried;
         tried = tried->next) {
        if (!matches(chooser, module, tried)) {
            continue;
        }
        *rule = tried->weight.count > 0 ? draw_by_weight(chooser, module, tried) : tried;
        if (*rule) {
            *successor = (*rule)->successor;
            if (!tried->source->call || call_function(chooser, module, tried, successor)) {
                return true;
            }
        }
    }
    chooser->has_drawn = chooser->machine.random.state != first_state;
    return false;
}

bool ug_chooser_in_time(const ug_chooser *chooser, float progress)
{
    ug_build *build = chooser->rules->build;
    if (ug_seconds() > chooser->deadline) {
        return ug_fail_at(build, UG_ERROR_LIMIT, &chooser->rules->def->iterations,
                          "deriving the grammar takes longer than the limit of %g seconds; use "
                          "fewer iterations, or raise the limit script_seconds",
                          build->limits.script_seconds);
    }
    return ug_progress(build, progress);
}
