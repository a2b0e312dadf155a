/* Plays the flight in a window, with the keyboard or a joystick, and optionally in stereo. */
#include "hud.h"
#include "render/render.h"

#include <epoxy/gl.h>

#include "render/window.h"

#include <stdio.h>
#include <stdlib.h>

#define EYE_GAP 0.065F /* The distance between the eyes, in metres. */
#define MAX_STEP 0.05F /* A longer frame is split into steps of at most this many seconds. */

typedef struct session {
    flight_options options;
    flight flight;
    overlay canvas;
    ug_renderer *renderer;
    ug_world *no_actors;
    long best[DIFFICULTIES];
    bool is_paused, must_restart, drills;
    unsigned char last_buttons[2];
    ug_error error;
} session;

static void start(session *self)
{
    self->must_restart |= self->flight.outcome != FLYING;
    self->is_paused = false;
}

static void on_key(GLFWwindow *window, int key, int scancode, int action, int modifiers)
{
    (void)scancode;
    (void)modifiers;
    session *self = glfwGetWindowUserPointer(window);
    if (action != GLFW_PRESS) {
        return;
    }
    if (key >= GLFW_KEY_1 && key <= GLFW_KEY_3) {
        self->options.difficulty = key - GLFW_KEY_1;
        self->must_restart = self->is_paused = true;
    } else if (key == GLFW_KEY_N) {
        self->options.seed++;
        self->must_restart = self->is_paused = true;
    } else if (key == GLFW_KEY_S) {
        self->options.is_stereo = !self->options.is_stereo;
    } else if (key == GLFW_KEY_D) {
        self->drills = true;
    } else if (key == GLFW_KEY_ENTER) {
        start(self);
    } else if (key == GLFW_KEY_ESCAPE) {
        glfwSetWindowShouldClose(window, true);
    }
}

/* Any device with two axes steers; its buttons are optional. */
static void read_joystick(session *self, int joystick, controls *input)
{
    int axis_count, button_count;
    const float *axes = glfwGetJoystickAxes(joystick, &axis_count);
    const unsigned char *buttons = glfwGetJoystickButtons(joystick, &button_count);
    if (axis_count >= 2) {
        input->right += fabsf(axes[0]) > 0.06F ? axes[0] : 0;
        input->up += fabsf(axes[1]) > 0.06F ? axes[1] : 0; /* Pulling back climbs. */
    }
    if (axis_count >= 2 && button_count >= 2) {
        input->speeds_up |= buttons[0];
        self->drills |= buttons[1] > self->last_buttons[1];
        if (buttons[0] > self->last_buttons[0]) {
            start(self);
        }
        self->last_buttons[0] = buttons[0];
        self->last_buttons[1] = buttons[1];
    }
}

static controls read_controls(GLFWwindow *window, session *self)
{
    controls input = {
        (float)(glfwGetKey(window, GLFW_KEY_RIGHT) - glfwGetKey(window, GLFW_KEY_LEFT)),
        (float)(glfwGetKey(window, GLFW_KEY_UP) - glfwGetKey(window, GLFW_KEY_DOWN)),
        glfwGetKey(window, GLFW_KEY_SPACE), false};
    int joystick = GLFW_JOYSTICK_1;
    while (joystick <= GLFW_JOYSTICK_LAST && !glfwJoystickPresent(joystick)) {
        joystick++;
    }
    if (joystick <= GLFW_JOYSTICK_LAST) {
        read_joystick(self, joystick, &input);
    }
    input.right = fmaxf(fminf(input.right, 1), -1);
    input.up = fmaxf(fminf(input.up, 1), -1);
    input.drills = self->drills;
    self->drills = false;
    return input;
}

/* Simulates a frame, but at most half a second of it, so that a stall cannot carry the player
 * far. */
static void advance(session *self, controls input, float seconds)
{
    const bool was_flying = self->flight.outcome == FLYING;
    const int steps = self->is_paused ? 0 : (int)ceilf(fminf(seconds, 0.5F) / MAX_STEP);
    for (int i = 0; i < steps; i++, input.drills = false) {
        flight_step(&self->flight, input, fminf(seconds, 0.5F) / (float)steps);
    }
    if (was_flying && self->flight.outcome != FLYING) {
        if (!scores_keep(self->options.scores, self->options.difficulty,
                         (long)self->flight.score)) {
            fprintf(stderr, "cannot write %s; name another file with --scores\n",
                    self->options.scores);
        }
        scores_read(self->options.scores, self->best);
    }
}

/* Draws the view from `aside` metres to the player's right into the left part of the window. */
static bool draw_eye(session *self, float aside, int width, int height)
{
    const flight *bike = &self->flight;
    const ug_point eye = moved(bike->position, direction_of(bike->yaw - 1.5707963F, 0), aside);
    const ug_point target = moved(eye, direction_of(bike->yaw, bike->pitch), 10);
    const ug_draw_options options = {.camera = {vector_between(bike->view->origin, eye),
                                                vector_between(bike->view->origin, target),
                                                VIEW_ANGLE, false},
                                     .width = (uint32_t)width,
                                     .height = (uint32_t)height,
                                     .lod = UG_LOD_BY_DISTANCE,
                                     .time = (float)glfwGetTime(),
                                     .terrain = bike->view};
    if (!ug_renderer_draw(self->renderer, self->no_actors, &options, &self->error)) {
        return false;
    }
    self->canvas.width = self->options.is_stereo ? OVERLAY_WIDTH / 2 : OVERLAY_WIDTH;
    hud_paint(&self->canvas, bike, eye, (float)width / (float)height,
              self->best[self->options.difficulty], self->is_paused);
    overlay_show(&self->canvas);
    return true;
}

static bool draw(GLFWwindow *window, session *self)
{
    int width, height;
    glfwGetFramebufferSize(window, &width, &height);
    if (width < 2 || !self->options.is_stereo) {
        return width < 2 || draw_eye(self, 0, width, height);
    }
    const int half = width / 2;
    if (!draw_eye(self, EYE_GAP / 2, half, height)) {
        return false;
    }
    /* The right eye's picture moves to the right half, and makes room for the left eye's. */
    glBlitFramebuffer(0, 0, half, height, half, 0, 2 * half, height, GL_COLOR_BUFFER_BIT,
                      GL_NEAREST);
    return draw_eye(self, -EYE_GAP / 2, half, height);
}

static void run(GLFWwindow *window, ug_runtime *runtime, session *self)
{
    overlay_open(&self->canvas);
    scores_read(self->options.scores, self->best);
    for (double last = 0; !glfwWindowShouldClose(window); glfwPollEvents()) {
        const controls input = read_controls(window, self);
        if (self->must_restart) {
            flight_close(&self->flight);
            if (!flight_open(&self->flight, runtime, &self->options, &self->error)) {
                return;
            }
            self->must_restart = false;
            last = glfwGetTime();
        }
        const double now = glfwGetTime();
        advance(self, input, (float)(now - last));
        last = now;
        if (!draw(window, self)) {
            return;
        }
        glfwSwapBuffers(window);
    }
}

int fly_in_window(ug_runtime *runtime, flight_options options)
{
    static session self = {.is_paused = true, .must_restart = true};
    self.options = options;
    GLFWwindow *window = ug_window_open("Canyon flight", 960, 540, &self.error);
    self.no_actors = window ? ug_world_create(runtime, NULL, &self.error) : NULL;
    self.renderer = self.no_actors ? ug_renderer_create(&self.error) : NULL;
    if (self.renderer) {
        glfwSetWindowUserPointer(window, &self);
        glfwSetKeyCallback(window, on_key);
        /* With sticky keys, a tap that begins and ends within one frame still counts. */
        glfwSetInputMode(window, GLFW_STICKY_KEYS, true);
        run(window, runtime, &self);
    }
    ug_renderer_destroy(self.renderer);
    ug_world_destroy(self.no_actors);
    flight_close(&self.flight);
    glfwTerminate();
    if (self.error.status != UG_OK) {
        fprintf(stderr, "%s%s\n", self.error.message, window ? "" : "; try --autopilot");
    }
    return self.error.status == UG_OK ? EXIT_SUCCESS : EXIT_FAILURE;
}
