/* A forest that spawns around the player, and dungeons to drop into. It draws nothing. */
#pragma once

#include "physics.h"

/* Plots along each side of the forest, of one tree each. */
#define PLOTS 15

typedef struct plot {
    ug_actor tree;
    int x, z;
} plot;

typedef struct game {
    ug_runtime *runtime;
    ug_world *forest, *underworld;
    plot plots[PLOTS][PLOTS]; /* by place, modulo PLOTS */
    ug_actor dungeon;
    uint64_t dungeon_seed;
    collider *walls, *arriving_walls;
    bool is_underground;
    uint32_t pending, trees_spawned, failures;

    vec3s feet, forest_feet;
    float yaw, pitch; /* radians; at 0 the player looks along +Z */
    float fall_speed;
} game;

typedef struct controls {
    float forward, right; /* metres a second */
    float turn, tilt;     /* radians */
} controls;

/* `self` must not move. Failures are printed. */
bool game_open(game *self);
void game_close(game *self);

/* The player drops in when the dungeon is ready, and walks on until then. */
void game_order_dungeon(game *self);
void game_return_to_forest(game *self);

/* Spawning and ticking: all of a frame that the plugin takes, with the colliders that it asks for.
 * `frame_seconds` is how long the last frame really took. */
void game_stream(game *self, float frame_seconds);
void game_move(game *self, controls input, float seconds);

/* Where the player's feet would come to rest if they were put here. */
vec3s game_settle(const game *self, vec3s feet);

static inline vec3s heading_of(float yaw)
{
    return (vec3s){{sinf(yaw), 0, cosf(yaw)}};
}

/* Each returns the program's exit status. */
int play_in_window(game *self);
int play_scripted(game *self);
