#include "flight.h"

#include <stdio.h>

void scores_read(const char *path, long best[DIFFICULTIES])
{
    FILE *file = fopen(path, "r");
    for (int i = 0; i < DIFFICULTIES; i++) {
        if (!file || fscanf(file, "%*s %ld", &best[i]) != 1) {
            best[i] = 0;
        }
    }
    if (file) {
        fclose(file);
    }
}

bool scores_keep(const char *path, int level, long score)
{
    long best[DIFFICULTIES];
    scores_read(path, best);
    if (score <= best[level]) {
        return true;
    }
    best[level] = score;
    char draft[4200];
    snprintf(draft, sizeof draft, "%s.new", path);
    FILE *file = fopen(draft, "w");
    bool written = file != NULL;
    for (int i = 0; written && i < DIFFICULTIES; i++) {
        written = fprintf(file, "%s %ld\n", difficulties[i].name, best[i]) > 0;
    }
    return file && fclose(file) == 0 && written && rename(draft, path) == 0;
}
