/* The head-up display, which shows the items, the score and a map. */
#pragma once

#include "flight.h"
#include "overlay.h"

#define VIEW_ANGLE 70.0F /* The vertical field of view, in degrees. */

/* Paints the items as they are seen from `eye`, the figures and the map. `aspect` is the view's
 * width divided by its height, and `best` is the best score so far. */
void hud_paint(overlay *canvas, const flight *self, ug_point eye, float aspect, long best,
               bool is_paused);
