/* Decides which rings and how many sides each branch keeps. Curves are simplified by the
 * Douglas-Peucker algorithm, and branches are ranked so that a triangle budget drops those that
 * show least. */
#include "generators/tree/bark.h"

#include "core/simd.h"

#include <string.h>

/* Rings stay this share of their radius apart, or a bend between them would fold the tube. */
#define RING_CLEARANCE 0.4F

/* A ring that is tilted in a bend may extend along this share of the shorter segment beside it. */
#define MAX_TILT_SHARE 0.4F

/* A branch that ends thicker than this share of the trunk's radius gets a blunt end. */
#define STOUT_END 0.2F

/* At half detail the bark may stray by this further share of the tree's size. */
#define COARSE_TOLERANCE 0.002F

/* Returns how far four knots' surfaces lie from where a straight tube between two others would put
 * them. */
static ug_x4 deviations(const ug_knot *from, const ug_knot *to, const ug_knot *knots[UG_LANES])
{
    ug_x4 t = ug_x4_div(ug_x4_sub(UG_X4_GATHER(knots, along), ug_x4_all(from->along)),
                        ug_x4_all(ug_max(to->along - from->along, FLT_MIN)));
    ug_v3x4 straight = ug_v3x4_move(ug_v3x4_all(from->position),
                                    ug_v3x4_all(ug_sub(to->position, from->position)), t);
    ug_v3x4 aside = ug_v3x4_sub(UG_V3X4_GATHER(knots, position), straight);
    ug_x4 swell =
        ug_x4_sub(UG_X4_GATHER(knots, radius),
                  ug_x4_add(ug_x4_all(from->radius), ug_x4_times(t, to->radius - from->radius)));
    return ug_x4_add(ug_x4_sqrt(ug_v3x4_dot(aside, aside)), ug_x4_abs(swell));
}

/* Returns whether a ring at `knot` would stand too close to the one at either end. */
static bool is_crowded(const ug_knot *from, const ug_knot *to, const ug_knot *knot, float shortest)
{
    float room = ug_max(RING_CLEARANCE * knot->radius, shortest);
    return ug_distance_squared(knot->position, from->position) < room * room
        || ug_distance_squared(knot->position, to->position) < room * room;
}

typedef struct simplifier {
    /* These are the largest deviation and the least distance between rings, in metres. */
    float tolerance, shortest;
    ug_knot *end; /* where the next kept knot goes */
} simplifier;

/* Appends the knots that matter after `from`, up to and including `to` (Douglas and Peucker, 1973).
 * It splits at the knot that deviates most, until none is beyond the tolerance. */
static void simplify_curve(simplifier *self, const ug_knot *from, const ug_knot *to)
{
    const ug_knot *worst = NULL;
    float worst_deviation = self->tolerance;
    /* Skipping the knots near the ends bounds the depth of the recursion on a long curve. */
    ptrdiff_t margin = (to - from) / 16 + 1;
    const ug_knot *last = to - margin;
    for (ptrdiff_t left = last - from - margin; left >= 0; left -= UG_LANES) {
        const ug_knot *four[UG_LANES];
        for (int i = 0; i < UG_LANES; i++) {
            four[i] = last - UG_MAX(left - i, 0);
        }
        ug_x4 offs = deviations(from, to, four);
        if (ug_x4_every(ug_x4_less(offs, ug_x4_all(worst_deviation)))) {
            continue;
        }
        for (int i = 0; i < UG_LANES; i++) {
            float off = ug_x4_lane(&offs, i);
            if (off >= worst_deviation && !is_crowded(from, to, four[i], self->shortest)) {
                worst = four[i];
                worst_deviation = off;
            }
        }
    }
    if (worst) {
        simplify_curve(self, from, worst);
        simplify_curve(self, worst, to);
    } else {
        *self->end++ = *to;
    }
}

/* Returns whether the bend at knots[1] is too tight for wood of its girth. */
static bool is_kinked(const ug_knot *knots, float shortest)
{
    ug_vec3 coming = ug_sub(knots[1].position, knots[0].position);
    ug_vec3 going = ug_sub(knots[2].position, knots[1].position);
    float coming_length = ug_length(coming);
    float going_length = ug_length(going);
    float cosine = ug_dot(coming, going) / (coming_length * going_length);
    float room = MAX_TILT_SHARE * ug_min(coming_length, going_length)
               / ug_max(knots[0].radius, knots[1].radius);
    /* The left side is the square of the tangent of half the bend. */
    return (1 - cosine) > room * room * (1 + cosine)
        && ug_distance(knots[0].position, knots[2].position) > shortest;
}

/* Removes knots at which the bend is too tight, and returns the new end. Removing one may kink the
 * one before, so the kept knots serve as a stack. */
static ug_knot *drop_kinks(ug_knot *knots, const ug_knot *end, float shortest)
{
    ug_knot *kept = knots + 2;
    for (const ug_knot *next = knots + 2; next < end; next++) {
        for (*kept++ = *next; kept - knots >= 3 && is_kinked(kept - 3, shortest); kept--) {
            kept[-2] = kept[-1];
        }
    }
    return kept;
}

/* Gives a branch the sides of its depth, or fewer if it is thin beside the trunk or the detail is
 * low. */
static uint32_t count_sides(const ug_bark_def *def, const ug_wood *wood, const ug_branch *branch,
                            float detail)
{
    float by_depth = def->sides.items[UG_MIN(branch->depth, def->sides.count - 1)];
    float share = wood->knots.items[branch->first_knot].radius / wood->trunk_radius;
    float by_radius = def->sides.items[0] * 1.4F * share;
    return (uint32_t)ug_max(ug_min(by_depth, by_radius + 2) * sqrtf(detail), 3);
}

/* Simplifying has moved the parent's axis, so this starts the branch from where that now is:
 * swollen into a collar, but within the parent's flat sides. */
static void attach_to_parent(const ug_bark_plan *plan, const ug_branch *branch, ug_knot *knots,
                             float shortest)
{
    const ug_bark_tube *parent = &plan->tubes.items[plan->branch_tubes[branch->parent]];
    const ug_knot *parent_knots = plan->knots.items + parent->first_knot;
    ug_knot base = ug_knot_at(parent_knots, parent->knot_count, branch->along_parent);
    if (ug_distance(base.position, knots[1].position) > shortest) {
        knots[0].position = base.position;
    }
    /* The factor is near cos(pi / sides), which gives the distance from the axis to a flat side. */
    float room = base.radius * (1 - 4.5F / (float)(parent->sides * parent->sides));
    knots[0].radius = ug_clamp(room, 0.6F * knots[0].radius, 1.2F * knots[0].radius);
    /* A stub that widened more steeply would face away from its normals. */
    knots[0].radius =
        ug_max(knots[0].radius,
               knots[1].radius - 1.5F * ug_distance(knots[0].position, knots[1].position));
}

/* Writes the branch's rings after the plan's knots, and returns how many there are. */
static uint32_t choose_rings(const ug_wood *wood, const ug_branch *branch, float tolerance,
                             ug_bark_plan *plan)
{
    UG_ASSERT(branch->knot_count >= 2);
    const ug_knot *from = wood->knots.items + branch->first_knot;
    ug_knot *kept = plan->knots.items + plan->knots.count;
    /* The trunk is what players stand next to, and twigs hide among leaves. */
    float stoutness = ug_min(from->radius / wood->trunk_radius, 1);
    simplifier simplified = {tolerance * ug_mix(1.5F, 0.5F, stoutness), 2e-5F * wood->size,
                             kept + 1};
    kept[0] = from[0];
    simplify_curve(&simplified, from, from + branch->knot_count - 1);
    if (branch->parent != UG_NO_BRANCH) {
        attach_to_parent(plan, branch, kept, simplified.shortest);
    }
    simplified.end = drop_kinks(kept, simplified.end, simplified.shortest);

    /* A twig runs out to a point, but a stout end keeps its ring and gets a low cone. */
    ug_knot last = simplified.end[-1];
    ug_vec3 heading = ug_sub(last.position, simplified.end[-2].position);
    if (last.radius > STOUT_END * wood->trunk_radius || ug_length(heading) <= simplified.shortest) {
        float rise = ug_max(0.5F * last.radius, 2 * simplified.shortest);
        simplified.end -= ug_length(heading) <= simplified.shortest;
        *simplified.end++ =
            (ug_knot){ug_move(last.position, ug_normalize(heading), rise), 0, last.along + rise};
    }
    simplified.end[-1].radius = 0;
    return (uint32_t)(simplified.end - kept);
}

/* Ranks branches by the area that they show, with a counting sort in quarters of an octave. No
 * branch ranks before its parent. */
static bool rank_branches(ug_build *build, const ug_wood *wood, ug_bark_plan *plan)
{
    enum { GRADES = 1024 };
    uint32_t starts[GRADES + 1] = {0};
    uint32_t *grades = UG_SCRATCH(build, uint32_t, wood->branches.count);
    plan->ranking = UG_SCRATCH(build, uint32_t, wood->branches.count);
    if (!grades || !plan->ranking) {
        return false;
    }
    for (size_t i = 0; i < wood->branches.count; i++) {
        const ug_branch *branch = &wood->branches.items[i];
        if (branch->knot_count > 0) {
            const ug_knot *knots = wood->knots.items + branch->first_knot;
            float area = knots[0].radius * knots[branch->knot_count - 1].along;
            uint32_t bits;
            memcpy(&bits, &area, sizeof bits);
            /* A float's exponent and first two fraction bits are its logarithm, in quarter
             * octaves. */
            uint32_t grade = GRADES - 1 - (bits >> 21) % GRADES;
            grades[i] =
                branch->parent == UG_NO_BRANCH ? grade : UG_MAX(grade, grades[branch->parent]);
            starts[grades[i] + 1]++;
            plan->ranked_count++;
        }
    }
    for (int grade = 0; grade < GRADES; grade++) {
        starts[grade + 1] += starts[grade];
    }
    for (uint32_t i = 0; i < wood->branches.count; i++) {
        if (wood->branches.items[i].knot_count > 0) {
            plan->ranking[starts[grades[i]]++] = i;
        }
    }
    ug_scratch_free(build, grades);
    return true;
}

bool ug_bark_make_plan(ug_build *build, const ug_bark_def *def, const ug_wood *wood, float detail,
                       size_t max_triangles, ug_bark_plan *plan)
{
    UG_ASSERT(detail > 0 && detail <= 1);
    if (def->sides.count == 0) {
        return ug_fail_at(build, UG_ERROR_PROPERTY, &def->sides,
                          "'sides' is empty; give at least the trunk's");
    }
    if (!plan->ranking && !rank_branches(build, wood, plan)) {
        return false;
    }
    plan->tubes.count = plan->knots.count = plan->vertex_count = plan->triangle_count = 0;
    if (!plan->branch_tubes) {
        plan->branch_tubes = UG_SCRATCH(build, uint32_t, wood->branches.count);
    }
    /* A tube has four triangles or more, and a knot two or more. */
    if (!plan->branch_tubes
        || !UG_RESERVE(build, &plan->tubes, UG_MIN(plan->ranked_count, max_triangles / 4))
        || !UG_RESERVE(build, &plan->knots,
                       UG_MIN(wood->knots.count + plan->ranked_count, max_triangles / 2))) {
        return false;
    }
    float tolerance = (def->reduction + COARSE_TOLERANCE * (1 / detail - 1)) * wood->size;
    for (uint32_t i = 0; i < plan->ranked_count; i++) {
        const ug_branch *branch = &wood->branches.items[plan->ranking[i]];
        if (!UG_RESERVE(build, &plan->knots, branch->knot_count + 1)) {
            return false;
        }
        ug_bark_tube tube = {
            .branch = plan->ranking[i],
            .first_knot = (uint32_t)plan->knots.count,
            .knot_count = choose_rings(wood, branch, tolerance, plan),
            .sides = count_sides(def, wood, branch, detail),
            .first_vertex = (uint32_t)plan->vertex_count,
            .first_triangle = (uint32_t)plan->triangle_count,
        };
        uint32_t triangles = ug_tube_triangle_count(tube.knot_count, tube.sides);
        if (plan->triangle_count + triangles > max_triangles) {
            break;
        }
        plan->branch_tubes[tube.branch] = i;
        plan->tubes.items[plan->tubes.count++] = tube;
        plan->knots.count += tube.knot_count;
        plan->vertex_count += ug_tube_vertex_count(tube.knot_count, tube.sides);
        plan->triangle_count += triangles;
    }
    return true;
}
