#pragma once

#include "flight.h"
#include "overlay.h"

#define VIEW_ANGLE 70.0F /* degrees, vertically */

/* Items as they are seen from `eye`, the figures and the map. `aspect` is that of the view. */
void hud_paint(overlay *canvas, const flight *self, ug_point eye, float aspect, long best,
               bool is_paused);
