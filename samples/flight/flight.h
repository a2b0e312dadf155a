/* A timed flight through the canyon, after chapter 8 of Vidal, Noise-basierte Generierung von 3D
 * Welten für eine VR Flugsimulation, 2022. Its rules ask the field alone, and never a mesh. */
#pragma once

#include <math.h>
#include <undergrowth/plugin.h>

enum { DIFFICULTIES = 3, ITEM_PLOTS = 7 };

typedef struct difficulty {
    const char *name, *narrowness;
    float top_speed;                   /* metres a second */
    float drill_radius, drill_seconds; /* for which a tunnel stays open */
    int most_drills;
} difficulty;

extern const difficulty difficulties[DIFFICULTIES];

typedef enum item_kind { NO_ITEM, CRATE, DOUBLER, DRILL_CHARGE, ITEM_KINDS } item_kind;

/* The land is cut into square plots, each with at most one item. */
typedef struct item {
    int64_t plot[2];
    bool is_known;
    item_kind kind;
    ug_point position;
} item;

typedef enum outcome { FLYING, CRASHED, TIME_IS_UP } outcome;

/* Both axes run from -1 to 1. */
typedef struct controls {
    float right, up;
    bool speeds_up, drills;
} controls;

typedef struct flight {
    ug_terrain *terrain;
    const ug_terrain_view *view;
    const difficulty *rules;
    uint64_t seed;
    float water_level;

    ug_point position;
    float yaw, pitch, speed; /* radians from +Z toward +X, and upward */
    float clearance;         /* metres to the nearest rock or water, or more */

    outcome outcome;
    float seconds_left, doubled_seconds, streak; /* the streak rises from 1 while flying low */
    double score, flying_points;                 /* the latter are a part of it */
    int drills, collected[ITEM_KINDS];
    item items[ITEM_PLOTS][ITEM_PLOTS]; /* those around the player, wrapping round */
} flight;

typedef struct flight_options {
    int difficulty;
    uint64_t seed;
    float seconds;
    bool is_stereo, sees_far;
    const char *scores; /* the file's path */
} flight_options;

/* Closing follows every opening. */
bool flight_open(flight *self, ug_runtime *runtime, const flight_options *options, ug_error *error);
void flight_close(flight *self);

void flight_step(flight *self, controls input, float seconds);

/* ---- items.c ---- */

/* Finds the items of plots that have come near, and returns the kind that the player has reached.
 */
item_kind items_update(flight *self);

/* ---- scores.c ---- */

/* Zeros where there is no file yet. */
void scores_read(const char *path, long best[DIFFICULTIES]);

/* If it is the best so far. False if it cannot be written, which leaves the earlier file whole. */
bool scores_keep(const char *path, int level, long score);

/* ---- autopilot.c, play.c. These two return an exit status. ---- */

int fly_by_autopilot(ug_runtime *runtime, flight_options options);
int fly_in_window(ug_runtime *runtime, flight_options options);

static inline ug_vec3 direction_of(float yaw, float pitch)
{
    return (ug_vec3){sinf(yaw) * cosf(pitch), sinf(pitch), cosf(yaw) * cosf(pitch)};
}

static inline ug_point moved(ug_point from, ug_vec3 direction, float metres)
{
    return (ug_point){from.x + direction.x * metres, from.y + direction.y * metres,
                      from.z + direction.z * metres};
}

static inline ug_vec3 way_between(ug_point from, ug_point to)
{
    return (ug_vec3){(float)(to.x - from.x), (float)(to.y - from.y), (float)(to.z - from.z)};
}

static inline float length_of(ug_vec3 v)
{
    return sqrtf(v.x * v.x + v.y * v.y + v.z * v.z);
}
