#include "bark.h"

#include "random.h"
#include "result.h"

static const ug_numbers default_sides = {(const float[]){12, 7, 5, 4, 3}, 5};

static const ug_property properties[] = {
    {UG_FIELD(ug_bark_def, sides, UG_NUMBERS), .initial = &default_sides, .min = 3,
     .max = UG_MAX_TUBE_SIDES, .category = "Bark",
     .help = "Of the trunk, then at most at each depth of branch; the last holds for the rest"},
    {UG_FIELD(ug_bark_def, reduction, UG_NUMBER), .value = {0.002}, .min = 0, .max = 0.1,
     .unit = "of the height", .category = "Bark",
     .help = "How far the bark may stray from a branch's curve to save rings"},
    {UG_FIELD(ug_bark_def, tile, UG_NUMBER), .value = {1}, .min = 0.01, .max = 100, .unit = "m",
     .category = "Bark", .help = "What one repeat of the texture covers"},
    {UG_FIELD(ug_bark_def, color, UG_COLOR), .value = {0.42, 0.34, 0.27}, .category = "Bark",
     .help = "Of the bark"},
};

const ug_class ug_bark_class = {
    .name = "bark", .help = "The surface of the wood", UG_PROPERTIES(ug_bark_def, properties)};

#define TUBES_PER_JOB 512

typedef struct mesher {
    const ug_bark_def *def;
    const ug_wood *wood;
    const ug_bark_plan *plan;
    const ug_section *section;
    ug_vec2 *circles[UG_MAX_TUBE_SIDES + 1]; /* by number of sides */
} mesher;

static bool make_circles(ug_build *build, mesher *self)
{
    for (size_t i = 0; i < self->wood->branches.count; i++) {
        uint32_t sides = self->plan->tubes[i].sides;
        if (self->circles[sides]) {
            continue;
        }
        ug_vec2 *circle = self->circles[sides] = UG_SCRATCH(build, ug_vec2, sides);
        if (!circle) {
            return false;
        }
        for (uint32_t side = 0; side < sides; side++) {
            ug_turn turn = ug_turn_degrees(360.0 * side / sides);
            circle[side] = (ug_vec2){(float)turn.cos, (float)turn.sin};
        }
    }
    return true;
}

static void write_tubes(void *context, uint32_t job, uint32_t worker)
{
    (void)worker;
    const mesher *self = context;
    size_t end = UG_MIN((size_t)(job + 1) * TUBES_PER_JOB, self->wood->branches.count);
    for (size_t i = (size_t)job * TUBES_PER_JOB; i < end; i++) {
        const ug_bark_tube *planned = &self->plan->tubes[i];
        ug_tube tube = {
            .knots = self->plan->knots.items + planned->first_knot,
            .knot_count = planned->knot_count,
            .sides = planned->sides,
            .circle = self->circles[planned->sides],
            .tile = self->def->tile,
            .v_start = ug_unit(ug_hash(0, i)),
        };
        ug_tube_write(&tube, self->section, planned->first_vertex, planned->first_triangle);
    }
}

bool ug_bark_mesh(ug_build *build, const ug_bark_def *def, const ug_wood *wood,
                  const ug_bark_plan *plan, ug_section *section)
{
    mesher self = {.def = def, .wood = wood, .plan = plan, .section = section};
    uint32_t jobs = (uint32_t)((wood->branches.count + TUBES_PER_JOB - 1) / TUBES_PER_JOB);
    return ug_section_alloc(build, section, plan->vertex_count, plan->triangle_count,
                            UG_WITH_TANGENTS | UG_WITH_UV0)
        && make_circles(build, &self) && ug_parallel_for(build, jobs, write_tubes, &self);
}
