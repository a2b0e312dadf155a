/* Resamples each branch along a Hermite curve, and adds noise, flare and the scale of its age. The
 * wavelengths and amounts were chosen by eye. */
#include "generators/tree/modifiers.h"

#include "core/random.h"

static const ug_property properties[] = {
    {UG_FIELD(ug_modifiers_def, age, UG_NUMBER), .value = {1}, .min = 0, .max = 1,
     .category = "Wood", .help = "Age of the tree, from a sapling at 0 to fully grown at 1"},
    {UG_FIELD(ug_modifiers_def, gnarl, UG_NUMBER), .min = 0, .max = 2, .category = "Wood",
     .help = "How far branches wander; thin ones wander more"},
    {UG_FIELD(ug_modifiers_def, flare, UG_NUMBER), .value = {0.8}, .min = 0, .max = 4,
     .unit = "radii", .category = "Wood",
     .help = "How much the trunk widens toward the ground, over the lowest eighth of the tree"},
    {UG_FIELD(ug_modifiers_def, smooth, UG_BOOLEAN), .value = {true}, .category = "Wood",
     .help =
         "Curves branches smoothly through their nodes; when off, they run straight between them"},
};

const ug_class ug_modifiers_class = {.name = "habit",
                                     .help = "The age and character of a tree's wood",
                                     UG_PROPERTIES(ug_modifiers_def, properties)};

/* A tree of age 0 has this share of its grown size. */
#define SAPLING_SCALE 0.1F

/* A segment is cut into at most this many, or eight times as many in the flare. */
#define MAX_PARTS 12

typedef struct shaper {
    ug_build *build;
    const ug_modifiers_def *def;
    const ug_wood *drawn;
    ug_wood *grown;
    float scale, girth; /* the factors for lengths and for radii */
    float shortest;     /* a shorter branch of the grown tree is not there yet */
    uint64_t gnarl_key;

    /* The rest describe the current branch. */
    uint64_t key;
    float wavelength, sway;
    ug_vec3 shift;
    bool flares;
} shaper;

float ug_age_scale(const ug_modifiers_def *def)
{
    return ug_mix(1, SAPLING_SCALE, 1 - def->age);
}

static ug_vec3 random_offset(uint64_t key, int32_t step)
{
    return step == 0 ? ug_v3(0, 0, 0) : ug_offset_of(ug_hash(key, (uint64_t)step));
}

/* Returns smooth value noise along a branch. It is 0 at the base, so the branch stays attached. */
static ug_vec3 wander(const shaper *self, float along)
{
    float place = ug_min(along / self->wavelength, 1e6F);
    int32_t step = (int32_t)place;
    float t = ug_smoothstep(0, 1, place - (float)step);
    return ug_scale(ug_lerp(random_offset(self->key, step), random_offset(self->key, step + 1), t),
                    self->sway);
}

static void add_knot(shaper *self, ug_knot knot)
{
    if (self->sway > 0) {
        knot.position = ug_add(knot.position, wander(self, knot.along));
    }
    if (self->flares) {
        float low = ug_max(1 - knot.along / (UG_FLARE_HEIGHT * self->drawn->size), 0);
        knot.radius *= 1 + self->def->flare * low * low * (0.2F + 0.8F * low * low);
    }
    ug_wood *grown = self->grown;
    grown->knots.items[grown->knots.count++] =
        (ug_knot){ug_move(self->shift, knot.position, self->scale), knot.radius * self->girth,
                  knot.along * self->scale};
}

static ug_vec3 heading_at(const ug_knot *knots, uint32_t count, uint32_t k)
{
    ug_vec3 coming = ug_sub(knots[k].position, knots[k > 0 ? k - 1 : k].position);
    ug_vec3 going = ug_sub(knots[k + 1 < count ? k + 1 : k].position, knots[k].position);
    /* The sum leans toward the longer run, so that a short one does not make it bulge. */
    return ug_normalize(ug_add(coming, going));
}

/* Adds the knots after knots[k], up to and including the next, on a cubic Hermite curve. */
static void add_run(shaper *self, const ug_knot *knots, uint32_t count, uint32_t k)
{
    const ug_knot *from = &knots[k];
    const ug_knot *to = &knots[k + 1];
    float length = to->along - from->along;
    bool in_flare = self->flares && from->along < UG_FLARE_HEIGHT * self->drawn->size;
    float spacing = self->drawn->size * (in_flare ? 0.012F : 0.035F);
    int parts = self->def->smooth || self->sway > 0 || in_flare
                  ? (int)ug_min(length / spacing + 1, in_flare ? 8 * MAX_PARTS : MAX_PARTS)
                  : 1;
    if (parts > 1) {
        ug_vec3 chord = ug_sub(to->position, from->position);
        float curving = self->def->smooth;
        ug_vec3 leaving =
            ug_scale(ug_sub(ug_scale(heading_at(knots, count, k), length), chord), curving);
        ug_vec3 arriving =
            ug_scale(ug_sub(ug_scale(heading_at(knots, count, k + 1), length), chord), curving);
        for (int part = 1; part < parts; part++) {
            float t = (float)part / (float)parts;
            ug_vec3 bulge = ug_move(ug_scale(leaving, 1 - t), arriving, -t);
            add_knot(self,
                     (ug_knot){ug_move(ug_move(from->position, chord, t), bulge, t * (1 - t)),
                               ug_mix(from->radius, to->radius, t), from->along + length * t});
        }
    }
    add_knot(self, *to);
}

/* Shapes one branch, whose parent has been shaped, and moves it to where its base now is. */
static bool shape_branch(shaper *self, uint32_t index)
{
    ug_wood *grown = self->grown;
    ug_branch *branch = &grown->branches.items[index];
    const ug_knot *knots = self->drawn->knots.items + branch->first_knot;
    uint32_t count = branch->knot_count;
    const ug_branch *parent =
        branch->parent != UG_NO_BRANCH ? &grown->branches.items[branch->parent] : NULL;
    UG_ASSERT(count >= 2 && (!parent || branch->parent < index));
    float length = knots[count - 1].along;
    branch->first_knot = (uint32_t)grown->knots.count;
    branch->knot_count = 0;
    branch->along_parent *= self->scale;
    if (parent && (parent->knot_count == 0 || length < self->shortest)) {
        return true;
    }
    if (!UG_RESERVE(self->build, &grown->knots, (size_t)count * MAX_PARTS + 32 * MAX_PARTS)) {
        return false;
    }
    float stoutness = sqrtf(ug_min(knots[0].radius / self->drawn->trunk_radius, 1));
    self->key = ug_hash(self->gnarl_key, index);
    self->wavelength = self->drawn->size * ug_mix(0.04F, 0.16F, stoutness);
    self->sway =
        self->def->gnarl * ug_min(self->wavelength, length) * ug_mix(0.3F, 0.12F, stoutness);
    self->flares =
        !parent && self->def->flare > 0 && ug_length(knots[0].position) < knots[0].radius;
    self->shift = ug_v3(0, 0, 0);
    if (parent) {
        ug_vec3 base = ug_knot_at(grown->knots.items + parent->first_knot, parent->knot_count,
                                  branch->along_parent)
                           .position;
        self->shift = ug_move(base, knots[0].position, -self->scale);
    }
    add_knot(self, knots[0]);
    for (uint32_t k = 0; k + 1 < count; k++) {
        add_run(self, knots, count, k);
    }
    branch->knot_count = (uint32_t)grown->knots.count - branch->first_knot;
    return true;
}

bool ug_modifiers_apply(ug_build *build, const ug_modifiers_def *def, ug_wood *wood)
{
    const ug_wood drawn = *wood;
    float youth = 1 - def->age;
    shaper self = {
        .build = build, .def = def, .drawn = &drawn, .grown = wood, .scale = ug_age_scale(def)};
    /* Young wood is slender, and has few twigs. */
    self.girth = self.scale * ug_mix(1, 0.45F, youth);
    self.shortest = 0.3F * drawn.size * youth * youth;
    self.gnarl_key = ug_key(build->seed, "gnarl");
    wood->knots.items = NULL;
    wood->knots.count = wood->knots.capacity = 0;
    wood->size *= self.scale;
    wood->trunk_radius *= self.girth;
    if (!UG_RESERVE(build, &wood->knots, drawn.knots.count * 3 / 2)) {
        return false;
    }
    for (uint32_t i = 0; i < wood->branches.count; i++) {
        if (!shape_branch(&self, i)) {
            return false;
        }
    }
    ug_scratch_free(build, drawn.knots.items);
    return true;
}
