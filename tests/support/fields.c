#include "support/fields.h"

#include "core/random.h"
#include "generators/terrain/terrain.h"
#include "support/scripts.h"

#include <stdio.h>

static void append(field_text *to, const char *format, int number)
{
    const size_t used = strlen(to->text);
    const char *gap = strchr(format, '#');
    snprintf(to->text + used, sizeof to->text - used, "%.*s%d%s", (int)(gap - format), format,
             number, gap + 1);
}

/* From -1 to 1, or about. In a template, @ is another such term and # a size. */
static void append_term(field_text *to, ug_random *random, int depth)
{
    static const char *const templates[] = {
        "f.perlin { size = #, octaves = 2 }",
        "f.perlin { size = #, flat = true, ridged = true }",
        "f.simplex { size = # }",
        "f.worley { size = #, flat = true, edges = true }",
        "f.worley { size = # }",
        "f.clamp(f.sphere(#) / 20, -1, 1)",
        "(@ + @) / 2",
        "@ * @",
        "-(@)",
        "(@) ^ 3",
        "f.abs(@) ^ 0.6",
        "@ / (3 + @)",
        "f.blend(@, @, @)",
        "f.ramp(@, -0.3, 0.4)",
        "f.terrace(@, 0.3, 0.9)",
        "f.union(@, @, 0.3)",
        "f.intersection(@, @)",
        "f.subtraction(@, @, 0.1)",
        "f.warp(@, 9 * @, 0, 5)",
        "f.warp { field = @, y = 12 * @ }",
    };
    enum { LEAVES = 6 };
    const char *text =
        depth == 0 ? templates[ug_random_below(random, LEAVES)]
                   : templates[LEAVES + ug_random_below(random, UG_COUNT(templates) - LEAVES)];
    for (; *text; text++) {
        if (*text == '@') {
            strncat(to->text, "(", 2);
            append_term(to, random, (int)ug_random_below(random, (uint32_t)depth));
            strncat(to->text, ")", 2);
        } else if (*text == '#') {
            append(to, "#", 6 + (int)ug_random_below(random, 90));
        } else {
            strncat(to->text, text, 1);
        }
    }
}

field_text random_field(uint64_t seed)
{
    ug_random random = {ug_key(seed, "field")};
    field_text field = {"-f.y"};
    append(&field, " + # * (", 10 + (int)ug_random_below(&random, 40));
    append_term(&field, &random, 3);
    strncat(field.text, ")", 2);
    return field;
}

field_text terrain_source(const char *field, const char *properties)
{
    field_text source;
    snprintf(source.text, sizeof source.text,
             "local f = ug.field return ug.terrain { field = %.3000s, %.900s }", field, properties);
    return source;
}

ug_field compile_field(ug_build *build, const char *field)
{
    const ug_terrain_def *def = script_definition(build, terrain_source(field, "").text).def;
    ug_field compiled;
    require(ug_field_compile(build, &def->field, &compiled));
    return compiled;
}

ug_terrain *open_terrain(ug_runtime *runtime, const char *field, const char *properties)
{
    const field_text source = terrain_source(field, properties);
    const ug_request request = {
        .size = sizeof request, .script = "test.lua", .source = source.text, .seed = 1};
    ug_error error;
    ug_terrain *terrain = ug_terrain_open(runtime, &request, &error);
    if (!terrain) {
        fail_msg("%s", error.message);
    }
    return terrain;
}
