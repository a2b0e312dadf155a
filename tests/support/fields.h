/* Fields for tests. */
#pragma once

#include "field/program.h"

typedef struct field_text {
    char text[4096];
} field_text;

/* A Lua expression in `f`, which is ug.field, that uses nodes of every kind but images and caves.
 * It has a surface within 60 m of height 0, and never yields NaN. */
field_text random_field(uint64_t seed);

/* "local f = ug.field return ug.terrain { field = <field>, <properties> }" */
field_text terrain_source(const char *field, const char *properties);

/* The compiled field lies in the build's memory. */
ug_field compile_field(ug_build *build, const char *field);

/* Opens a terrain, and fails the test if that does not work. */
ug_terrain *open_terrain(ug_runtime *runtime, const char *field, const char *properties);
