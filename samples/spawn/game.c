/* Shows how a game spawns actors, ticks worlds within a budget, and answers their events. */
#include "game.h"

#include <stdio.h>
#include <string.h>

#define PLOT_SIZE 9.0F

/* A tick may take this share of a frame, which is half a millisecond at 60 frames a second. With a
 * fixed budget, a dungeon would need the same dozens of frames to arrive however long each of them
 * took. */
#define BUDGET_SHARE 0.03
#define MIN_BUDGET_MS 0.5

/* The player's size, in metres. */
#define BODY_RADIUS 0.35F
#define STEP_HEIGHT 0.45F

static void enter_dungeon(game *self, const ug_result *dungeon)
{
    colliders_free(&self->walls);
    self->walls = self->arriving_walls;
    self->arriving_walls = NULL;
    if (!self->is_underground) {
        self->forest_feet = self->feet;
    }
    self->is_underground = true;
    for (uint32_t i = 0; i < dungeon->marker_count; i++) {
        if (strcmp(dungeon->markers[i].kind, "start") == 0) {
            const ug_transform *start = &dungeon->markers[i].transform;
            self->feet = to_glm(start->position);
            self->yaw = 2 * atan2f(start->rotation.y, start->rotation.w);
        }
    }
}

static void on_tree_event(void *user, const ug_event *event)
{
    if (event->kind == UG_EVENT_FAILED) {
        fprintf(stderr, "%s\n", event->error->message);
        ((game *)user)->failures++;
    }
}

/* Colliders are made as their components come, which spreads that work over frames. */
static void on_dungeon_event(void *user, const ug_event *event)
{
    game *self = user;
    if (event->kind == UG_EVENT_SECTION && event->lod == 0 && event->section == 0) {
        const ug_mesh *mesh = &event->result->components[event->component].mesh;
        if (mesh->collision.index_count > 0 && !colliders_add(&self->arriving_walls, mesh)) {
            self->failures++;
        }
    } else if (event->kind == UG_EVENT_READY) {
        enter_dungeon(self, event->result);
    }
    on_tree_event(user, event);
}

bool game_open(game *self)
{
    ug_error error;
    *self = (game){.runtime = ug_runtime_create(NULL, &error)};
    ug_world_options options = {.size = sizeof options, .event = on_tree_event, .event_user = self};
    self->forest = self->runtime ? ug_world_create(self->runtime, &options, &error) : NULL;
    options.event = on_dungeon_event;
    self->underworld = self->forest ? ug_world_create(self->runtime, &options, &error) : NULL;
    if (!self->underworld) {
        fprintf(stderr, "%s\n", error.message);
    }
    return self->underworld != NULL;
}

void game_close(game *self)
{
    colliders_free(&self->walls);
    colliders_free(&self->arriving_walls);
    ug_world_destroy(self->underworld);
    ug_world_destroy(self->forest);
    ug_runtime_destroy(self->runtime);
}

void game_request_dungeon(game *self)
{
    ug_actor_options options = {.size = sizeof options,
                                .script = SCRIPTS "/dungeons/crypt.lua",
                                .seed = ++self->dungeon_seed};
    if (!ug_actor_set_seed(self->underworld, self->dungeon, options.seed)) {
        self->dungeon = ug_actor_spawn(self->underworld, &options, NULL);
    }
}

void game_return_to_forest(game *self)
{
    if (self->is_underground) {
        self->feet = self->forest_feet;
    }
    self->is_underground = false;
}

/* A plot always bears the same tree. With few seeds to a species, most come from the cache. */
static ug_actor plant(game *self, int x, int z, float priority)
{
    static const char *const species[] = {
        SCRIPTS "/trees/oak.lua",  SCRIPTS "/trees/birch.lua",  SCRIPTS "/trees/birch.lua",
        SCRIPTS "/trees/pine.lua", SCRIPTS "/trees/spruce.lua", SCRIPTS "/trees/shrub.lua",
        SCRIPTS "/trees/fern.lua", SCRIPTS "/trees/shrub.lua",
    };
    uint32_t chance = ((uint32_t)x * 73856093U ^ (uint32_t)z * 19349663U) * 2654435761U;
    chance = (chance ^ chance >> 15) * 2246822519U;
    vec3s place = {{(float)x + (float)(chance >> 8 & 255) / 360, 0,
                    (float)z + (float)(chance >> 16 & 255) / 360}};
    ug_actor_options options = {
        .size = sizeof options,
        .script = species[chance >> 29],
        .seed = chance >> 24 & 3,
        .transform.position = from_glm(glms_vec3_scale(place, PLOT_SIZE)),
        .priority = priority,
    };
    self->trees_spawned++;
    return ug_actor_spawn(self->forest, &options, NULL);
}

void game_stream(game *self, float frame_seconds)
{
    int middle_x = (int)floorf(self->feet.x / PLOT_SIZE);
    int middle_z = (int)floorf(self->feet.z / PLOT_SIZE);
    for (int i = 0; i < PLOTS * PLOTS && !self->is_underground; i++) {
        int dx = i % PLOTS - PLOTS / 2, dz = i / PLOTS - PLOTS / 2;
        int x = middle_x + dx, z = middle_z + dz;
        plot *here = &self->plots[(x % PLOTS + PLOTS) % PLOTS][(z % PLOTS + PLOTS) % PLOTS];
        if (!here->tree.generation || here->x != x || here->z != z) {
            ug_actor_destroy(self->forest, here->tree);
            *here = (plot){plant(self, x, z, -(float)(dx * dx + dz * dz)), x, z};
        }
    }
    double budget_ms = fmax(BUDGET_SHARE * frame_seconds * 1000, MIN_BUDGET_MS);
    self->pending =
        ug_world_tick(self->forest, budget_ms) + ug_world_tick(self->underworld, budget_ms);
}

/* The body is two balls above step height, so that low ledges pass under it. */
vec3s game_settle(const game *self, vec3s feet)
{
    for (int ball = 0; ball < 2; ball++) {
        vec3s lift = {{0, STEP_HEIGHT + BODY_RADIUS + 0.6F * (float)ball, 0}};
        vec3s center = glms_vec3_add(feet, lift);
        if (self->is_underground) {
            center = push_from_walls(self->walls, center, BODY_RADIUS);
        }
        for (int i = 0; i < PLOTS * PLOTS && !self->is_underground; i++) {
            const ug_actor_info *tree =
                ug_actor_get(self->forest, self->plots[i / PLOTS][i % PLOTS].tree);
            if (tree && tree->result
                && glms_vec3_distance(to_glm(tree->transform.position), feet) < PLOT_SIZE) {
                center = push_from_capsules(&tree->result->components[0].mesh,
                                            to_glm(tree->transform.position), center, BODY_RADIUS);
            }
        }
        feet = glms_vec3_sub(center, lift);
    }
    feet.y = self->is_underground
               ? floor_below(self->walls, (vec3s){{feet.x, feet.y + STEP_HEIGHT, feet.z}})
               : 0;
    return feet;
}

void game_move(game *self, controls input, float seconds)
{
    self->yaw += input.turn;
    self->pitch = glm_clamp(self->pitch + input.tilt, -1.4F, 1.4F);
    vec3s velocity = glms_vec3_add(glms_vec3_scale(heading_of(self->yaw), input.forward),
                                   glms_vec3_scale(heading_of(self->yaw - GLM_PI_2f), input.right));
    /* The player moves in strides so short that the body cannot pass through a wall. */
    int strides = (int)(glms_vec3_norm(velocity) * seconds / (BODY_RADIUS / 3)) + 1;
    for (int i = 0; i < strides; i++) {
        float time = seconds / (float)strides;
        vec3s rest = game_settle(self, glms_vec3_add(self->feet, glms_vec3_scale(velocity, time)));
        self->fall_speed = rest.y < self->feet.y - STEP_HEIGHT ? self->fall_speed + 9.8F * time : 0;
        if (isfinite(rest.y)) {
            self->feet = (vec3s){{rest.x,
                                  self->fall_speed > 0
                                      ? fmaxf(rest.y, self->feet.y - self->fall_speed * time)
                                      : rest.y,
                                  rest.z}};
        }
    }
}
