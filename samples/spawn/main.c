/* The spawn sample's entry point, which plays in a window or by script. */
#include "game.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int main(int count, char **arguments)
{
    bool is_scripted = count == 2 && strcmp(arguments[1], "--scripted") == 0;
    if (count > 1 && !is_scripted) {
        fputs("usage: spawn [--scripted]\n", stderr);
        return 2;
    }
    static game self;
    int status = EXIT_FAILURE;
    if (game_open(&self)) {
        status = is_scripted ? play_scripted(&self) : play_in_window(&self);
    }
    game_close(&self);
    return status;
}
