/* Keeps the best scores in a text file, with a line for each difficulty. */
#include "common/host_files.h"
#include "flight.h"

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

bool scores_keep(const char *path, int difficulty_index, long score)
{
    long best[DIFFICULTIES];
    scores_read(path, best);
    if (score <= best[difficulty_index]) {
        return true;
    }
    best[difficulty_index] = score;
    host_writer writer;
    if (!host_begin_file(&writer, path)) {
        return false;
    }
    for (int i = 0; i < DIFFICULTIES; i++) {
        fprintf(writer.stream, "%s %ld\n", difficulties[i].name, best[i]);
    }
    return host_end_file(&writer, true);
}
