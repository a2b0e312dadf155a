/* A timed flight through the canyon, after chapter 8 of Vidal, Noise-basierte Generierung von 3D
 * Welten für eine VR Flugsimulation, 2022. The game's rules query the terrain's density field, and
 * never a mesh. */
#pragma once

#include <math.h>
#include <undergrowth/plugin.h>

enum { DIFFICULTIES = 3, ITEM_PLOTS = 7 };

typedef struct difficulty {
    const char *name, *narrowness;
    float top_speed; /* The speed with the button held, in metres a second. */
    /* A drilled tunnel has this radius in metres, and stays open for this long. */
    float drill_radius, drill_seconds;
    int max_drills;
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

/* The player's input for one step. Both axes run from -1 to 1. */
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
    /* Yaw is in radians from +Z toward +X, pitch in radians upward, and speed in metres a
     * second. */
    float yaw, pitch, speed;
    /* The distance in metres to the nearest rock or water that was found. It may be too great. */
    float clearance;

    outcome outcome;
    /* The streak multiplies the points for flying low, and rises from 1 to 4 while that lasts. */
    float seconds_left, doubled_seconds, streak;
    double score, flying_points; /* The score includes the flying points. */
    int drills, collected[ITEM_KINDS];
    /* The items around the player, indexed by their plots modulo ITEM_PLOTS. */
    item items[ITEM_PLOTS][ITEM_PLOTS];
} flight;

typedef struct flight_options {
    int difficulty;
    uint64_t seed;
    float seconds;
    bool is_stereo, sees_far;
    const char *scores; /* The path of the file with the best scores. */
} flight_options;

/* Opens the terrain, finds a place to start and waits for the chunks around it. Call flight_close
 * afterwards, even if this has failed. */
bool flight_open(flight *self, ug_runtime *runtime, const flight_options *options, ug_error *error);

/* Releases the terrain. It is safe to call this twice. */
void flight_close(flight *self);

/* Advances the game by `seconds`, and streams the terrain around the new position. */
void flight_step(flight *self, controls input, float seconds);

/* ---- items.c ---- */

/* Finds the items of plots that have come near. If the player has reached one, this removes it and
 * returns its kind, and otherwise NO_ITEM. */
item_kind items_update(flight *self);

/* ---- scores.c ---- */

/* Reads the best score of each difficulty. A score is 0 if the file is missing or lacks it. */
void scores_read(const char *path, long best[DIFFICULTIES]);

/* Stores a score if it is the best so far. Returns false if the file cannot be written, which
 * leaves the earlier one whole. */
bool scores_keep(const char *path, int difficulty_index, long score);

/* ---- autopilot.c, play.c ---- */

/* Each of these plays the game, and returns the program's exit status. */
int fly_by_autopilot(ug_runtime *runtime, flight_options options);
int fly_in_window(ug_runtime *runtime, flight_options options);

/* Returns the unit vector for a yaw and a pitch in radians. */
static inline ug_vec3 direction_of(float yaw, float pitch)
{
    return (ug_vec3){sinf(yaw) * cosf(pitch), sinf(pitch), cosf(yaw) * cosf(pitch)};
}

static inline ug_point moved(ug_point from, ug_vec3 direction, float metres)
{
    return (ug_point){from.x + direction.x * metres, from.y + direction.y * metres,
                      from.z + direction.z * metres};
}

static inline ug_vec3 vector_between(ug_point from, ug_point to)
{
    return (ug_vec3){(float)(to.x - from.x), (float)(to.y - from.y), (float)(to.z - from.z)};
}

static inline float length_of(ug_vec3 v)
{
    return sqrtf(v.x * v.x + v.y * v.y + v.z * v.z);
}
