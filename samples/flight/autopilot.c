/* Plays the game without a display, and checks its rules along the way. */
#include "flight.h"

#include <stdio.h>
#include <stdlib.h>

#define STEP 0.04F       /* The time step, in seconds. */
#define LOOK_AHEAD 70.0F /* The length of the pilot's rays, in metres. */

static float free_distance(const flight *self, float yaw, float pitch)
{
    const ug_vec3 direction = direction_of(yaw, pitch);
    const float hit = ug_terrain_cast(self->terrain, self->position, direction, LOOK_AHEAD);
    return hit < 0 ? LOOK_AHEAD : hit;
}

/* Returns the vector to the nearest item that lies ahead and in plain sight, or else to a point
 * straight ahead and low over the water. */
static ug_vec3 vector_to_goal(const flight *self)
{
    const ug_vec3 ahead = direction_of(self->yaw, 0);
    ug_vec3 best = {150 * ahead.x, 3 * (self->water_level + 16 - (float)self->position.y),
                    150 * ahead.z};
    for (const item *candidate = self->items[0];
         candidate < self->items[0] + ITEM_PLOTS * ITEM_PLOTS; candidate++) {
        const ug_vec3 offset = vector_between(self->position, candidate->position);
        const float distance = length_of(offset);
        if (candidate->kind != NO_ITEM && distance < length_of(best)
            && offset.x * ahead.x + offset.z * ahead.z > 0.75F * distance
            && ug_terrain_cast(self->terrain, self->position, offset, distance) < 0) {
            best = offset;
        }
    }
    return best;
}

/* Tries a fan of headings around the goal's, and picks the best balance of free distance and
 * directness. Close to rock, it also steers away along the density's gradient. */
static controls pilot(const flight *self)
{
    const ug_vec3 aim = vector_to_goal(self);
    const float wanted = remainderf(atan2f(aim.x, aim.z) - self->yaw, 6.2831853F);
    float turn = 0, best = -1e9F;
    for (int i = -6; i <= 6; i++) {
        const float off = wanted + 0.22F * (float)i, yaw = self->yaw + off;
        const float room = fminf(
            free_distance(self, yaw, 0),
            1.6F * fminf(free_distance(self, yaw - 0.25F, 0), free_distance(self, yaw + 0.25F, 0)));
        const float rating = fminf(room, length_of(aim) + 15) - 4 * (float)abs(i);
        if (rating > best) {
            turn = off;
        }
        best = fmaxf(best, rating);
    }
    ug_vec3 away;
    ug_terrain_density(self->terrain, self->position, &away);
    const float avoidance = fmaxf(1 - self->clearance / 6, 0) * 3;
    const float right =
        -3 * turn + avoidance * (away.z * sinf(self->yaw) - away.x * cosf(self->yaw));
    const float up = 2.5F * aim.y / length_of(aim) + avoidance * away.y;
    return (controls){fmaxf(fminf(right, 1), -1), fmaxf(fminf(up, 1), -1),
                      free_distance(self, self->yaw, self->pitch) == LOOK_AHEAD && avoidance == 0,
                      false};
}

static bool check(bool condition, const char *claim)
{
    printf("%s: %s\n", condition ? "ok" : "FAILED", claim);
    return condition;
}

static bool open_flight(flight *self, ug_runtime *runtime, const flight_options *options)
{
    ug_error error;
    const bool opened = flight_open(self, runtime, options, &error);
    return opened || check(false, error.message);
}

static bool flies_a_mission(flight *self, ug_runtime *runtime, const flight_options *options)
{
    if (!open_flight(self, runtime, options)) {
        return false;
    }
    const ug_point start = self->position;
    while (self->outcome == FLYING) {
        flight_step(self, pilot(self), STEP);
    }
    const int *got = self->collected;
    printf(
        "%s: %.0f points, %.0f m from the start, %d crates, %d doublers, %d charges, %.0f s left\n",
        self->rules->name, self->score, length_of(vector_between(start, self->position)),
        got[CRATE], got[DOUBLER], got[DRILL_CHARGE], self->seconds_left);
    long best[DIFFICULTIES];
    const bool kept = scores_keep(options->scores, options->difficulty, (long)self->score)
                   && scores_keep(options->scores, options->difficulty, 1);
    scores_read(options->scores, best);
    return check(self->outcome == TIME_IS_UP && !self->view->error, "the mission ends on time")
        && check(got[CRATE] && got[DOUBLER] && got[DRILL_CHARGE], "all three items are collected")
        && check(self->flying_points > 100 && self->score > self->flying_points + 499 * got[CRATE],
                 "flying low and crates both score")
        && check(kept && best[options->difficulty] >= (long)self->score, "the best score is kept");
}

/* Flies at a wall. Returns how far it got, or a negative number if the flight did not open. */
static float flies_at_wall(flight *self, ug_runtime *runtime, const flight_options *options,
                           bool drills)
{
    flight_close(self);
    if (!open_flight(self, runtime, options)) {
        return -1;
    }
    const ug_point start = self->position;
    self->yaw += 1.5707963F;
    for (int i = 0; self->outcome == FLYING; i++) {
        flight_step(self, (controls){.drills = drills && i < 2}, STEP);
    }
    return length_of(vector_between(start, self->position));
}

int fly_by_autopilot(ug_runtime *runtime, flight_options options)
{
    static flight self;
    options.sees_far = false;
    options.seconds = 30;
    bool passed = flies_a_mission(&self, runtime, &options);
    const float to_wall = flies_at_wall(&self, runtime, &options, false);
    passed &= check(to_wall > 0 && self.outcome == CRASHED, "a wall ends the flight");
    passed &= check(flies_at_wall(&self, runtime, &options, true) > to_wall + 30,
                    "a tunnel leads on into the rock");
    const ug_point in_tunnel = moved(self.position, direction_of(self.yaw, 0), -10);
    const ug_viewer later = {
        .size = sizeof later, .position = in_tunnel, .seconds = self.rules->drill_seconds};
    passed &= check(ug_terrain_density(self.terrain, in_tunnel, NULL) < 0
                        && ug_terrain_tick(self.terrain, &later, NULL)
                        && ug_terrain_density(self.terrain, in_tunnel, NULL) > 0,
                    "the tunnel closes again");
    flight_close(&self);
    return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
