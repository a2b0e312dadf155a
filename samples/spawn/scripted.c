/* Plays the same game without a display: it strolls through the forest and two dungeons, and
 * reports how long the frames took. */
#include "game.h"

#include <stdio.h>
#include <stdlib.h>
#include <threads.h>
#include <time.h>

#define FRAMES 1500
#define FRAME_SECONDS (1.0F / 30)

static double now_ms(void)
{
    struct timespec now;
    timespec_get(&now, TIME_UTC);
    return (double)now.tv_sec * 1e3 + (double)now.tv_nsec / 1e6;
}

static int ascending(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static void report(const char *name, double *times)
{
    qsort(times, FRAMES, sizeof *times, ascending);
    printf("%-9s median %.3f ms, 99th percentile %.3f ms, worst %.3f ms\n", name, times[FRAMES / 2],
           times[FRAMES * 99 / 100], times[FRAMES - 1]);
}

/* Walks on while the way is free, and otherwise turns. */
static controls wander(const game *self)
{
    vec3s ahead = glms_vec3_add(self->feet, glms_vec3_scale(heading_of(self->yaw), 0.3F));
    vec3s rest = game_settle(self, ahead);
    bool is_blocked =
        !(fabsf(rest.y - ahead.y) < 0.5F) || hypotf(rest.x - ahead.x, rest.z - ahead.z) > 0.1F;
    vec3s push = glms_vec3_sub(rest, ahead);
    float side = glms_vec3_dot(push, heading_of(self->yaw + GLM_PI_2f)) < -0.02F ? -1 : 1;
    return (controls){.forward = is_blocked ? 0 : 5, .turn = is_blocked ? 0.35F * side : 0};
}

int play_scripted(game *self)
{
    static double streaming[FRAMES], whole[FRAMES];
    float farthest = 0;
    vec3s entrance = GLMS_VEC3_ZERO_INIT;
    for (int frame = 0; frame < FRAMES; frame++) {
        if (frame == FRAMES / 3 || frame == 2 * FRAMES / 3) {
            game_request_dungeon(self);
        }
        const collider *walls = self->walls;
        double start = now_ms();
        game_stream(self, 0);
        streaming[frame] = now_ms() - start;
        if (self->walls != walls) {
            entrance = self->feet;
        }
        game_move(self, wander(self), FRAME_SECONDS);
        whole[frame] = now_ms() - start;
        farthest =
            self->is_underground ? fmaxf(farthest, glms_vec3_distance(self->feet, entrance)) : 0;

        /* A short sleep stands in for drawing. Every hundredth frame waits for all pending builds,
         * so that the walk finds them on a machine of any speed. */
        for (int waits = 0; self->pending > 0 && (waits == 0 || frame % 100 == 99); waits++) {
            thrd_sleep(&(struct timespec){.tv_nsec = 2000000}, NULL);
            if (waits > 0) {
                game_stream(self, 0);
                if (self->walls != walls) {
                    entrance = self->feet;
                }
            }
        }
    }
    printf("%d frames, %u trees spawned, %.0f m from a dungeon's start at the farthest\n", FRAMES,
           self->trees_spawned, farthest);
    report("spawning:", streaming);
    report("frame:", whole);
    bool stands = self->is_underground && isfinite(game_settle(self, self->feet).y);
    bool has_roamed = self->trees_spawned > PLOTS * PLOTS && farthest > 15;
    if (!stands || !has_roamed) {
        fputs("the player got stuck, or left the level\n", stderr);
    }
    return stands && has_roamed && self->failures == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
