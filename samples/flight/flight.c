/* The rules of the flight: steering, drilling, crashing and scoring. */
#include "flight.h"

/* These four are in metres. Flying scores within SCORING_DISTANCE of rock or water. */
#define BIKE_RADIUS 0.6F
#define SCORING_DISTANCE 14.0F
#define CEILING 96.0F
#define DRILL_LENGTH 120.0F

/* These two are in radians a second, and in radians. */
#define TURN_RATE 1.3F
#define MAX_PITCH 0.6F

const difficulty difficulties[DIFFICULTIES] = {
    {"easy", "3", 34, 9, 14, 4},
    {"normal", "4", 46, 7, 10, 3},
    {"hard", "6", 60, 5, 7, 2},
};

static const ug_terrain_view *stream(flight *self, float seconds, bool waits)
{
    const ug_viewer viewer = {.size = sizeof viewer,
                              .position = self->position,
                              .heading = direction_of(self->yaw, 0),
                              .seconds = seconds,
                              .waits = waits};
    return ug_terrain_tick(self->terrain, &viewer, NULL);
}

bool flight_open(flight *self, ug_runtime *runtime, const flight_options *options, ug_error *error)
{
    const difficulty *rules = &difficulties[options->difficulty];
    const ug_setting settings[] = {
        {"narrowness", rules->narrowness}, {"levels", "2"}, {"view", "128"}};
    const ug_request request = {.size = sizeof request,
                                .script = SCRIPTS "/terrain/canyon.lua",
                                .seed = options->seed,
                                .settings = settings,
                                .setting_count = options->sees_far ? 1 : 3};
    *self = (flight){.terrain = ug_terrain_open(runtime, &request, error),
                     .rules = rules,
                     .seed = options->seed,
                     .position = {0, 35, 0},
                     .speed = rules->top_speed / 2,
                     .seconds_left = options->seconds,
                     .streak = 1,
                     .drills = 1};
    ug_vec3 heading = {0, 0, 1};
    if (!self->terrain) {
        return false;
    }
    ug_terrain_find_spawn(self->terrain, 10, &self->position, &heading);
    self->yaw = atan2f(heading.x, heading.z);
    self->view = stream(self, 0, true);
    const ug_water *water = ug_result_water(self->view->shared, 0);
    if (water) {
        self->water_level = water->transform.position.y;
    }
    items_update(self);
    if (self->view->error) {
        *error = *self->view->error;
    }
    return !self->view->error;
}

void flight_close(flight *self)
{
    ug_terrain_close(self->terrain);
    self->terrain = NULL;
}

/* Leaning sets the pitch and the rate of turning. Without a button the bike cruises at half speed,
 * and gains some in a dive. */
static void steer(flight *self, controls input, float seconds)
{
    const float ease = 1 - expf(-4 * seconds);
    const float highest = MAX_PITCH * fmaxf(fminf((CEILING - (float)self->position.y) / 15, 1), 0);
    const float wanted_speed =
        self->rules->top_speed * fminf((input.speeds_up ? 1 : 0.5F) - 0.4F * self->pitch, 1);
    self->yaw -= TURN_RATE * input.right * seconds;
    self->pitch += (fminf(MAX_PITCH * input.up, highest) - self->pitch) * ease;
    self->speed += (wanted_speed - self->speed) * ease / 4;
}

static void drill(flight *self)
{
    const ug_terrain_brush tunnel = {
        .size = sizeof tunnel,
        .from = self->position,
        .to = moved(self->position, direction_of(self->yaw, self->pitch), DRILL_LENGTH),
        .radius = self->rules->drill_radius,
        .seconds = self->rules->drill_seconds};
    if (self->drills > 0 && ug_terrain_edit(self->terrain, &tunnel, NULL)) {
        self->drills--;
    }
}

/* Casts one ray toward the nearest rock, as the density's gradient shows it, and one straight
 * down. */
static float measure_clearance(const flight *self)
{
    ug_vec3 away;
    ug_terrain_density(self->terrain, self->position, &away);
    const ug_vec3 directions[] = {{-away.x, -away.y, -away.z}, {0, -1, 0}};
    float nearest = (float)self->position.y - self->water_level;
    for (int i = 0; i < 2; i++) {
        const float hit =
            ug_terrain_cast(self->terrain, self->position, directions[i], SCORING_DISTANCE);
        nearest = hit < 0 ? nearest : fminf(nearest, hit);
    }
    return nearest;
}

static void score(flight *self, float seconds)
{
    const float closeness = fmaxf(1 - self->clearance / SCORING_DISTANCE, 0),
                pace = self->speed / 20;
    const float factor = self->doubled_seconds > 0 ? 2 : 1;
    self->streak = fmaxf(fminf(self->streak + (closeness > 0 ? 0.4F : -1) * seconds, 4), 1);
    const float points = 20 * closeness * pace * pace * self->streak * factor * seconds;
    self->flying_points += points;
    self->score += points;
    self->doubled_seconds -= seconds;

    const item_kind found = items_update(self);
    self->collected[found]++;
    if (found == CRATE) {
        self->score += 500 * factor;
    } else if (found == DOUBLER) {
        self->doubled_seconds = 12;
    } else if (found == DRILL_CHARGE && self->drills < self->rules->max_drills) {
        self->drills++;
    }
}

void flight_step(flight *self, controls input, float seconds)
{
    if (self->outcome == FLYING) {
        steer(self, input, seconds);
        if (input.drills) {
            drill(self);
        }
        const ug_vec3 ahead = direction_of(self->yaw, self->pitch);
        const float stride = self->speed * seconds;
        const float hit =
            ug_terrain_cast(self->terrain, self->position, ahead, stride + BIKE_RADIUS);
        self->position = moved(self->position, ahead, hit < 0 ? stride : hit - 2 * BIKE_RADIUS);
        self->clearance = measure_clearance(self);
        score(self, seconds);
        self->seconds_left = fmaxf(self->seconds_left - seconds, 0);
        self->outcome = hit >= 0 || self->clearance < BIKE_RADIUS ? CRASHED
                      : self->seconds_left == 0                   ? TIME_IS_UP
                                                                  : FLYING;
    }
    self->view = stream(self, self->outcome == FLYING ? seconds : 0, false);
}
