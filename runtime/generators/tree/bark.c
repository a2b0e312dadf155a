/* Meshes a bark plan as tubes, with wind weights and buttress roots. */
#include "generators/tree/bark.h"

#include "core/random.h"
#include "generators/tree/modifiers.h"
#include "result/result.h"

static const ug_numbers default_sides = {(const float[]){12, 7, 5, 4, 3}, 5};

static const ug_property properties[] = {
    {UG_FIELD(ug_bark_def, material, UG_INLINE), .of = &ug_bark_material_class},
    {UG_FIELD(ug_bark_def, texture_size, UG_NUMBER), .value = {1}, .min = 0.01, .max = 100,
     .unit = "m", .category = "Bark",
     .help = "Length of wood that one repeat of the bark texture covers"},
    {UG_FIELD(ug_bark_def, sides, UG_NUMBERS), .initial = &default_sides, .min = 3,
     .max = UG_MAX_TUBE_SIDES, .category = "Bark",
     .help = "Number of sides around the trunk, then the most at each depth of branch; the last "
             "number holds for deeper ones"},
    {UG_FIELD(ug_bark_def, reduction, UG_NUMBER), .value = {0.002}, .min = 0, .max = 0.1,
     .unit = "of the height", .category = "Bark",
     .help = "How far the bark may stray from a branch's curve; more gives fewer triangles"},
    {UG_FIELD(ug_bark_def, buttress, UG_NUMBER), .min = 0, .max = 1, .category = "Bark",
     .help = "How deeply the foot of the trunk divides into roots"},
};

const ug_class ug_bark_class = {.name = "bark",
                                .help = "The texture and mesh of a tree's trunk and branches",
                                UG_PROPERTIES(ug_bark_def, properties)};

#define TUBES_PER_JOB 48

typedef struct mesher {
    const ug_bark_def *def;
    const ug_wood *wood;
    const ug_wind *wind;
    const ug_bark_plan *plan;
    ug_section section;
    uint64_t key;
    ug_vec2 *circles[UG_MAX_TUBE_SIDES + 1]; /* by number of sides */
} mesher;

/* Tabulates a unit circle for each number of sides that the plan uses. */
static bool make_circles(ug_build *build, mesher *self)
{
    for (size_t i = 0; i < self->plan->tubes.count; i++) {
        uint32_t sides = self->plan->tubes.items[i].sides;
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

/* Writes a tube's wind weights and pivot, which are equal all round a ring. */
static void write_wind(const mesher *self, const ug_bark_tube *planned, const ug_tube *tube)
{
    const ug_limb *limb = &self->wind->limbs[planned->branch];
    uint32_t vertex = planned->first_vertex;
    for (uint32_t k = 0; k < tube->knot_count; k++) {
        ug_color color =
            ug_wind_color(self->wind, limb, tube->knots[k].position.y, tube->knots[k].along);
        for (uint32_t end = vertex + (k + 1 < tube->knot_count ? tube->sides + 1 : 1); vertex < end;
             vertex++) {
            self->section.colors[vertex] = color;
            self->section.uv1[vertex] = limb->pivot;
        }
    }
}

/* Pushes every other side of the lowest rings outward, as the start of a root. The first ring is
 * capped by a fan, which needs it convex, so it takes the roots' full width all round. */
static void add_buttresses(const mesher *self, const ug_bark_tube *planned, const ug_tube *tube)
{
    uint64_t key = ug_hash(self->key, planned->branch);
    for (uint32_t k = 1; k + 1 < tube->knot_count; k++) {
        float low = 1 - tube->knots[k].along / (UG_FLARE_HEIGHT * self->wood->size);
        for (uint32_t side = 0; low > 0 && side <= tube->sides; side++) {
            uint32_t place = side % tube->sides;
            float chance = ug_unit(ug_hash(key, place));
            float push = place % 2 ? -0.35F * chance : 0.3F * chance - 0.05F;
            ug_vec3 *position =
                &self->section.positions[planned->first_vertex + k * (tube->sides + 1) + side];
            *position =
                ug_lerp(tube->knots[k].position, *position, 1 + self->def->buttress * push * low);
        }
    }
}

static void write_tubes(void *context, uint32_t job, uint32_t worker)
{
    (void)worker;
    const mesher *self = context;
    const size_t first = (size_t)job * TUBES_PER_JOB;
    const size_t count = UG_MIN(TUBES_PER_JOB, self->plan->tubes.count - first);
    const ug_bark_tube *planned = self->plan->tubes.items + first;
    ug_tube tubes[TUBES_PER_JOB];
    for (size_t i = 0; i < count; i++) {
        tubes[i] = (ug_tube){
            .knots = self->plan->knots.items + planned[i].first_knot,
            .knot_count = planned[i].knot_count,
            .sides = planned[i].sides,
            .circle = self->circles[planned[i].sides],
            .texture_size = self->def->texture_size,
            .v_start = ug_unit(ug_hash(self->key, planned[i].branch)),
            .first_vertex = planned[i].first_vertex,
            .first_triangle = planned[i].first_triangle,
        };
        write_wind(self, &planned[i], &tubes[i]);
    }
    if (count > 0) {
        ug_tubes_write(tubes, count, &self->section);
    }
    for (size_t i = 0; self->def->buttress > 0 && i < count; i++) {
        if (tubes[i].sides >= 8 && self->wind->limbs[planned[i].branch].is_trunk) {
            add_buttresses(self, &planned[i], &tubes[i]);
        }
    }
}

bool ug_bark_mesh(ug_build *build, const ug_bark_def *def, const ug_wood *wood, const ug_wind *wind,
                  const ug_bark_plan *plan, ug_task_batch *tasks, ug_section *section)
{
    if (!ug_section_alloc(build, section, plan->vertex_count, plan->triangle_count,
                          UG_WITH_TANGENTS | UG_WITH_UV0 | UG_WITH_UV1 | UG_WITH_COLORS)) {
        return false;
    }
    mesher self = {def, wood, wind, plan, *section, ug_key(build->seed, "bark"), {0}};
    uint32_t jobs = (uint32_t)((plan->tubes.count + TUBES_PER_JOB - 1) / TUBES_PER_JOB);
    return make_circles(build, &self)
        && ug_task_batch_add(build, tasks, jobs, write_tubes, &self, sizeof self);
}
