/* Plays the game in a window, with the mouse and the keyboard. */
#include "game.h"
#include "render/render.h"
#include "render/window.h"

#include <stdio.h>
#include <stdlib.h>

#define KEYS "W A S D walk, E enter a new dungeon, F forest, Esc quit"

static void on_key(GLFWwindow *window, int key, int scancode, int action, int modifiers)
{
    (void)scancode;
    (void)modifiers;
    game *self = glfwGetWindowUserPointer(window);
    if (action == GLFW_PRESS && key == GLFW_KEY_E) {
        game_request_dungeon(self);
    } else if (action == GLFW_PRESS && key == GLFW_KEY_F) {
        game_return_to_forest(self);
    } else if (key == GLFW_KEY_ESCAPE) {
        glfwSetWindowShouldClose(window, true);
    }
}

static float key_axis(GLFWwindow *window, int more, int less)
{
    return (float)(glfwGetKey(window, more) - glfwGetKey(window, less));
}

static controls read_controls(GLFWwindow *window, double mouse[2], float seconds)
{
    const double before[2] = {mouse[0], mouse[1]};
    glfwGetCursorPos(window, &mouse[0], &mouse[1]);
    float speed = glfwGetKey(window, GLFW_KEY_LEFT_SHIFT) ? 9 : 4.5F;
    return (controls){
        .forward = speed * key_axis(window, GLFW_KEY_W, GLFW_KEY_S),
        .right = speed * key_axis(window, GLFW_KEY_D, GLFW_KEY_A),
        .turn = 0.002F * (float)(before[0] - mouse[0])
              + 2 * seconds * key_axis(window, GLFW_KEY_LEFT, GLFW_KEY_RIGHT),
        .tilt = 0.002F * (float)(before[1] - mouse[1]),
    };
}

static bool draw(GLFWwindow *window, ug_renderer *renderer, const game *self, ug_error *error)
{
    int width;
    int height;
    glfwGetFramebufferSize(window, &width, &height);
    vec3s eye = glms_vec3_add(self->feet, (vec3s){{0, 1.65F, 0}});
    vec3s gaze = glms_vec3_scale(heading_of(self->yaw), cosf(self->pitch));
    gaze.y = sinf(self->pitch);
    ug_draw_options options = {
        .camera = {.eye = from_glm(eye),
                   .target = from_glm(glms_vec3_add(eye, gaze)),
                   .field_of_view = 65,
                   .inside = self->is_underground},
        .width = (uint32_t)width,
        .height = (uint32_t)height,
        .lod = UG_LOD_BY_DISTANCE,
        .time = (float)glfwGetTime(),
        .wind = 0.6F,
    };
    return width == 0
        || ug_renderer_draw(renderer, self->is_underground ? self->underworld : self->forest,
                            &options, error);
}

int play_in_window(game *self)
{
    ug_error error = {0};
    GLFWwindow *window = ug_window_open("Forest: " KEYS, 1280, 720, &error);
    if (!window) {
        fprintf(stderr, "%s; try --scripted\n", error.message);
        return EXIT_FAILURE;
    }
    glfwSetWindowUserPointer(window, self);
    glfwSetKeyCallback(window, on_key);
    glfwSetInputMode(window, GLFW_CURSOR, GLFW_CURSOR_DISABLED);
    /* With sticky keys, a tap that begins and ends within one frame still counts. */
    glfwSetInputMode(window, GLFW_STICKY_KEYS, true);
    ug_renderer *renderer = ug_renderer_create(&error);
    double mouse[2] = {0};
    uint64_t frames = 0;
    bool shows_dungeon = false;
    self->yaw = -1; /* The first view is down a glade, past the oak by the start. */
    for (double last = glfwGetTime(); renderer && !glfwWindowShouldClose(window);
         glfwPollEvents()) {
        float frame_seconds = (float)(glfwGetTime() - last);
        float seconds = fminf(frame_seconds, 0.5F); /* A stall must not carry the player far. */
        last = glfwGetTime();
        /* Capturing the pointer makes it jump, so its first movements are ignored. */
        if (frames++ < 2) {
            glfwGetCursorPos(window, &mouse[0], &mouse[1]);
        }
        game_stream(self, frame_seconds);
        game_move(self, read_controls(window, mouse, seconds), seconds);
        if (!draw(window, renderer, self, &error)) {
            break;
        }
        glfwSwapBuffers(window);
        if (shows_dungeon != self->is_underground) {
            shows_dungeon = self->is_underground;
            glfwSetWindowTitle(window, shows_dungeon ? "Dungeon: " KEYS : "Forest: " KEYS);
        }
    }
    ug_renderer_destroy(renderer);
    glfwTerminate();
    if (error.status != UG_OK) {
        fprintf(stderr, "%s\n", error.message);
    }
    return error.status == UG_OK ? EXIT_SUCCESS : EXIT_FAILURE;
}
