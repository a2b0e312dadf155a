/* A plan of floors and markers, drawn on the CPU. */
#pragma once

#include "core/build.h"

/* As PNG, in the shape of what it shows. */
bool ug_write_plan_view(ug_build *build, const ug_export_options *options);
