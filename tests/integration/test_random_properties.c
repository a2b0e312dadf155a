/* Draws values within the ranges of every class's property table, and demands a sound mesh or a
 * clear error. Arguments: the seeds for each subject, and the first of them. */
#include "core/random.h"
#include "core/scalar.h"
#include "core/text.h"
#include "script/classes.h"
#include "support/scripts.h"
#include "support/subjects.h"

#include <stdio.h>

#define DEEPEST 3

static uint64_t seed_count = 12, first_seed = 0;

typedef struct drawing {
    ug_build *build;
    ug_random random;
    ug_text lua; /* statements that change the table `t` */
} drawing;

static uint32_t below(drawing *self, size_t count)
{
    require(count > 0);
    return (uint32_t)(ug_random_bits(&self->random) % count);
}

/* The ends of a range, anywhere in it, or at any scale from its low end or about the default. */
static void write_number(drawing *self, const ug_property *property, const char *ending)
{
    bool has_range = property->min < property->max;
    double low = has_range ? property->min : -100;
    double high = has_range ? property->max : 100;
    double unit = ug_unit_double(ug_random_bits(&self->random));
    const double values[] = {low,
                             high,
                             low + (high - low) * unit,
                             low + (high - low) * ug_pow(1e-4, unit),
                             property->value[0] * ug_pow(16, unit - 0.5),
                             property->value[0] + unit * 4};
    double value = values[below(self, UG_COUNT(values))];
    value = UG_MAX(low, UG_MIN(high, value));
    const bool counts =
        property->min >= 1 && property->unit
        && (strcmp(property->unit, "cells") == 0 || strcmp(property->unit, "tiles") == 0);
    const bool is_whole = property->type == UG_INTEGER || counts;
    ug_text_print(self->build, &self->lua, "%.17g%s", is_whole ? floor(value) : value, ending);
}

static void write_numbers(drawing *self, const ug_property *property, uint32_t count)
{
    ug_text_print(self->build, &self->lua, "{");
    while (count-- > 0) {
        write_number(self, property, ",");
    }
    ug_text_print(self->build, &self->lua, "}");
}

static const ug_class *draw_class(drawing *self, const char *family)
{
    uint32_t count = 0;
    while (ug_class_at(count)) {
        count++;
    }
    for (;;) {
        const ug_class *type = ug_class_at(below(self, count));
        if (type->family && strcmp(type->family, family) == 0) {
            return type;
        }
    }
}

static void change(drawing *self, const ug_class *type, int depth);

/* Changes the table that is there, or one of any class that may stand there. */
static void change_part(drawing *self, const ug_property *property, int depth)
{
    const ug_class *type = property->of;
    const char *family = !type ? UG_NODE_FAMILY : type->family;
    char part[120];
    if (family && property->type != UG_GROUP) {
        type = draw_class(self, family);
        snprintf(part, sizeof part, "ug.%s {}", type->name);
    } else {
        snprintf(part, sizeof part,
                 property->type == UG_OBJECTS ? "(t['%s'] or {})[1] or {}" : "t['%s'] or {}",
                 property->name);
    }
    ug_text_print(self->build, &self->lua, "do local part = %s t['%s'] = %s local t = part ", part,
                  property->name, property->type == UG_OBJECTS ? "{ part }" : "part");
    change(self, type, depth + 1);
    change(self, type, depth + 1);
    ug_text_print(self->build, &self->lua, "end ");
}

static void change(drawing *self, const ug_class *type, int depth)
{
    if (type->property_count == 0 || depth > DEEPEST) {
        return;
    }
    const ug_property *property = &type->properties[below(self, type->property_count)];
    ug_build *build = self->build;
    size_t before = self->lua.count;
    uint32_t choices = 0;
    ug_text_print(build, &self->lua, "t['%s'] = ", property->name ? property->name : "");
    switch (property->type) {
    case UG_BOOLEAN: ug_text_print(build, &self->lua, "%d == 1", below(self, 2)); break;
    case UG_SEED: ug_text_print(build, &self->lua, "%u", below(self, 1000)); break;
    case UG_INTEGER:
    case UG_NUMBER: write_number(self, property, ""); break;
    case UG_VECTOR: write_numbers(self, property, 3); break;
    case UG_NUMBERS: write_numbers(self, property, below(self, 5)); break;
    case UG_COLOR: ug_text_print(build, &self->lua, "'#%06x'", below(self, 1 << 24)); break;
    case UG_POINTS:
        ug_text_print(build, &self->lua, "{");
        for (uint32_t count = below(self, 6); count > 0; count--) {
            write_numbers(self, property, 2 + below(self, 2));
            ug_text_print(build, &self->lua, ",");
        }
        ug_text_print(build, &self->lua, "}");
        break;
    case UG_CHOICE: do { choices++;
        } while (property->choices[choices]);
        ug_text_print(build, &self->lua, "'%s'", property->choices[below(self, choices)]);
        break;
    default: /* texts and files have no range */
        self->lua.count = before;
        if (property->type == UG_INLINE) {
            change(self, property->of, depth);
        } else if (property->type >= UG_NODE || property->product > UG_PRODUCT_MESHES) {
            change_part(self, property, depth);
        }
    }
    ug_text_print(build, &self->lua, " ");
}

/* Counts the faults, and prints each. */
static int judge(ug_build *build, const char *source, uint64_t seed, int *built)
{
    ug_error error;
    script_run run = {source, seed, 1,
                      .limits = {.memory_bytes = 100 << 20,
                                 .symbols = 20000,
                                 .voxels = 1 << 21,
                                 .triangles = 100000,
                                 .build_seconds = 0.3}};
    const ug_result *result = script_try(run, &error);
    if (!result) {
        bool is_clear = error.status != UG_ERROR_SCRIPT && strstr(error.message, "; ")
                     && strstr(error.message, ".lua:");
        if (!is_clear) {
            print_error("seed %d: %s\n%s\n", (int)seed, error.message, source);
        }
        return !is_clear;
    }
    (*built)++;
    int faults = 0;
    for (uint32_t lod = 0; lod < 6 && !faults; lod += 1 + lod) {
        ug_audit audit;
        require(ug_check(build->runtime, result, lod, &audit, NULL));
        faults =
            audit.open_edges || audit.flipped_faces || audit.degenerate_faces || audit.bad_values;
        if (faults) {
            print_error("seed %d, lod %u: %d open, %d flipped, %d degenerate, %d bad\n%s\n",
                        (int)seed, lod, (int)audit.open_edges, (int)audit.flipped_faces,
                        (int)audit.degenerate_faces, (int)audit.bad_values, source);
        }
    }
    ug_result_release(result);
    return faults;
}

TEST(any_values_give_a_sound_mesh_or_a_clear_error)
{
    int faults = 0;
    int built = 0;
    int tried = 0;
    const ug_class *type;
    for (uint32_t i = 0; (type = ug_class_at(i)); i++) {
        for (const char *const *subject = small_subjects; *subject; subject++) {
            for (uint64_t seed = first_seed;
                 subject_is(*subject, type->name) && seed < first_seed + seed_count; seed++) {
                drawing self = {build_open(1, 1), {ug_key(seed, *subject)}, {0}};
                ug_text_print(self.build, &self.lua, "local t = (function() %s end)() ", *subject);
                for (uint32_t count = 2 + below(&self, 4); count > 0; count--) {
                    change(&self, type, 0);
                }
                ug_text_print(self.build, &self.lua, "return t");
                faults += judge(self.build, self.lua.items, seed, &built);
                tried++;
                build_close(self.build);
            }
        }
    }
    print_message("%d of %d were built\n", built, tried);
    assert_int_equal(faults, 0);
    assert_true(built > tried / 4);
}

TEST(wood_that_is_far_thicker_than_long_is_sound)
{
    const char *tree = "return ug.lsystem_tree { rules = { 'F -> F[+F]F' }, iterations = 6 }";
    ug_build *build = build_open(1, 1);
    const ug_result *stubs = script_generate(tree, .settings = {{"tip_radius", "12"}});
    ug_audit audit;
    assert_true(ug_check(build->runtime, stubs, 0, &audit, NULL) && audit.flipped_faces == 0);
    ug_result_release(stubs);
    build_close(build);
}

int main(int argc, char **argv)
{
    seed_count = argc > 1 ? strtoull(argv[1], NULL, 10) : seed_count;
    first_seed = argc > 2 ? strtoull(argv[2], NULL, 10) : first_seed;
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_values_give_a_sound_mesh_or_a_clear_error),
        cmocka_unit_test(wood_that_is_far_thicker_than_long_is_sound)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
