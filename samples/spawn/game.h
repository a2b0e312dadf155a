/* The game: a forest that spawns around the player, and dungeons to drop into. This part draws
 * nothing, so it also runs without a display. */
#pragma once

#include "physics.h"

/* The forest has this many plots along each side, with one tree on each. */
#define PLOTS 15

typedef struct plot {
    ug_actor tree;
    int x, z;
} plot;

typedef struct game {
    ug_runtime *runtime;
    ug_world *forest, *underworld;
    plot plots[PLOTS][PLOTS]; /* They are indexed by x and z, modulo PLOTS. */
    ug_actor dungeon;
    uint64_t dungeon_seed;
    /* The next dungeon's colliders gather in `arriving_walls` until it is ready. */
    collider *walls, *arriving_walls;
    bool is_underground;
    uint32_t pending, trees_spawned, failures;

    vec3s feet, forest_feet;
    float yaw, pitch; /* Both are in radians. At 0 the player looks along +Z. */
    float fall_speed;
} game;

typedef struct controls {
    float forward, right; /* These are speeds, in metres a second. */
    float turn, tilt;     /* These are added to the yaw and the pitch, in radians. */
} controls;

/* Creates the runtime and the worlds, and prints any failure. The worlds keep a pointer to `self`,
 * so it must not move. */
bool game_open(game *self);

/* Frees all that the game holds, even if game_open has failed. */
void game_close(game *self);

/* Starts building a new dungeon. The player walks on, and drops in when it is ready. */
void game_request_dungeon(game *self);

/* Puts the player back where they left the forest. */
void game_return_to_forest(game *self);

/* Spawns the trees around the player, ticks both worlds and makes colliders. This is all the time
 * that Undergrowth takes of a frame. `frame_seconds` is how long the last frame really took. */
void game_stream(game *self, float frame_seconds);

/* Turns and walks the player for `seconds`, with collision and gravity. */
void game_move(game *self, controls input, float seconds);

/* Returns where the player's feet would come to rest if they were put at `feet`. The height is
 * -INFINITY if there is no floor below. */
vec3s game_settle(const game *self, vec3s feet);

static inline vec3s heading_of(float yaw)
{
    return (vec3s){{sinf(yaw), 0, cosf(yaw)}};
}

/* Each returns the program's exit status. */
int play_in_window(game *self);
int play_scripted(game *self);
