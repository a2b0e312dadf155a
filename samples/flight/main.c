/* The flight sample's entry point, which reads its options. */
#include "flight.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int main(int count, char **arguments)
{
    flight_options options = {.difficulty = 1, .seed = 1, .seconds = 90, .sees_far = true};
    bool by_autopilot = false;
    for (int i = 1; i < count; i++) {
        if (strcmp(arguments[i], "--autopilot") == 0) {
            by_autopilot = true;
        } else if (strcmp(arguments[i], "--stereo") == 0) {
            options.is_stereo = true;
        } else if (strcmp(arguments[i], "--scores") == 0 && i + 1 < count) {
            options.scores = arguments[++i];
        } else {
            fputs("usage: flight [--stereo] [--autopilot] [--scores FILE]\n", stderr);
            return 2;
        }
    }
    /* The autopilot's scores are kept apart from the player's. */
    char path[4096];
    snprintf(path, sizeof path, "%s/.undergrowth-flight%s", getenv("HOME") ? getenv("HOME") : ".",
             by_autopilot ? "-autopilot" : "");
    if (!options.scores) {
        options.scores = path;
    }

    ug_runtime *runtime = ug_runtime_create(NULL, NULL);
    const int status =
        by_autopilot ? fly_by_autopilot(runtime, options) : fly_in_window(runtime, options);
    ug_runtime_destroy(runtime);
    return status;
}
