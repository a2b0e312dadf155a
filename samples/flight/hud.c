/* Paints the head-up display into the overlay. */
#include "hud.h"

#include <stdio.h>

enum { MAP = 64, MARGIN = 6 };
#define MAP_METRES 6.0F /* One pixel of the map covers this distance. */

static const ug_color white = {255, 255, 255, 255}, black = {0, 0, 0, 220};
static const ug_color colors[ITEM_KINDS] = {[CRATE] = {255, 205, 40, 255},
                                            [DOUBLER] = {235, 90, 255, 255},
                                            [DRILL_CHARGE] = {60, 235, 255, 255}};

static float dot(ug_vec3 a, ug_vec3 b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

/* Projects an item onto the overlay and paints it, unless it is behind the eye or behind rock. */
static void paint_item(overlay *canvas, const flight *self, const item *nearby, ug_point eye,
                       float aspect)
{
    static const char *const labels[ITEM_KINDS] = {
        [CRATE] = "500", [DOUBLER] = "x2", [DRILL_CHARGE] = "drill"};
    const ug_vec3 offset = vector_between(eye, nearby->position);
    const float ahead = dot(offset, direction_of(self->yaw, self->pitch));
    if (ahead < 2 || ug_terrain_cast(self->terrain, eye, offset, length_of(offset)) >= 0) {
        return;
    }
    const float scale = 0.5F / (ahead * tanf(VIEW_ANGLE * 3.14159265F / 360));
    const int x =
        (int)((float)canvas->width
              * (0.5F + dot(offset, direction_of(self->yaw - 1.5707963F, 0)) * scale / aspect));
    const int y =
        (int)(OVERLAY_HEIGHT
              * (0.5F - dot(offset, direction_of(self->yaw, self->pitch + 1.5707963F)) * scale));
    const int radius = 2 + (int)(2.5F * OVERLAY_HEIGHT * scale);
    overlay_diamond(canvas, x, y, radius + 1, black);
    overlay_diamond(canvas, x, y, radius, colors[nearby->kind]);
    overlay_diamond(canvas, x, y, radius / 2, white);
    overlay_text(canvas, x, y + radius + 3, 1, colors[nearby->kind],
                 ahead < 120 ? labels[nearby->kind] : "");
}

static void paint_map(overlay *canvas, const flight *self)
{
    static ug_color map[MAP][MAP];
    const int left = canvas->width - MAP - MARGIN, top = OVERLAY_HEIGHT - MAP - MARGIN;
    const int x = left + MAP / 2, y = top + MAP / 2;
    ug_terrain_draw_map(self->terrain, self->position, MAP_METRES, &(ug_image){map[0], MAP, MAP},
                        NULL);
    overlay_fill(canvas, left - 1, top - 1, MAP + 2, MAP + 2, black);
    for (int i = 0; i < MAP * MAP; i++) {
        canvas->pixels[top + i / MAP][left + i % MAP] = map[i / MAP][i % MAP];
    }
    for (const item *nearby = self->items[0]; nearby < self->items[0] + ITEM_PLOTS * ITEM_PLOTS;
         nearby++) {
        const ug_vec3 offset = vector_between(self->position, nearby->position);
        if (nearby->kind != NO_ITEM
            && 2 * fmaxf(fabsf(offset.x), fabsf(offset.z)) < (MAP - 4) * MAP_METRES) {
            overlay_diamond(canvas, x + (int)(offset.x / MAP_METRES),
                            y + (int)(offset.z / MAP_METRES), 1, colors[nearby->kind]);
        }
    }
    for (int i = 0; i < 7; i++) {
        overlay_diamond(canvas, x + (int)lroundf((float)i * sinf(self->yaw)),
                        y + (int)lroundf((float)i * cosf(self->yaw)), i == 0 ? 2 : 0,
                        (ug_color){220, 20, 20, 255});
    }
}

void hud_paint(overlay *canvas, const flight *self, ug_point eye, float aspect, long best,
               bool is_paused)
{
    for (const item *nearby = self->items[0]; nearby < self->items[0] + ITEM_PLOTS * ITEM_PLOTS;
         nearby++) {
        if (nearby->kind != NO_ITEM) {
            paint_item(canvas, self, nearby, eye, aspect);
        }
    }
    paint_map(canvas, self);
    char text[160];
    const int middle = canvas->width / 2, seconds = (int)ceilf(self->seconds_left);
    snprintf(text, sizeof text, "%ld\nstreak %.1f%s", (long)self->score, self->streak,
             self->doubled_seconds > 0 ? "  x2" : "");
    overlay_text(canvas, MARGIN, MARGIN, 0, colors[CRATE], text);
    snprintf(text, sizeof text, "%d:%02d", seconds / 60, seconds % 60);
    overlay_text(canvas, middle, MARGIN, 1, white, text);
    snprintf(text, sizeof text, "%s, best %ld", self->rules->name, best);
    overlay_text(canvas, canvas->width - MARGIN, MARGIN, 2, white, text);
    snprintf(text, sizeof text, "%.0f km/h\ndrills %d", 3.6 * self->speed, self->drills);
    overlay_text(canvas, MARGIN, OVERLAY_HEIGHT - 26, 0, colors[DRILL_CHARGE], text);
    if (is_paused || self->outcome != FLYING) {
        const char *title = self->outcome == CRASHED ? "CRASHED"
                          : is_paused                ? "Fly low and fast"
                                                     : "TIME IS UP";
        overlay_text(canvas, middle, 70, 1, colors[CRATE], title);
        overlay_text(canvas, middle, 90, 1, white,
                     "Enter: fly    1 2 3: difficulty\nArrows: steer    Space: faster\nD: drill    "
                     "N: new canyon    S: stereo");
    } else {
        overlay_diamond(canvas, middle, OVERLAY_HEIGHT / 2, 1, white);
    }
}
