/* Rooms around a cave, joined by corridors, after Hönig, 2012, 3.2 and chapters 6 to 8. */
#pragma once

#include "core/property.h"

extern const ug_class ug_dungeon_class;
