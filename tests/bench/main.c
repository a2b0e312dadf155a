/* Times the workloads. The contenders of a row take turns, so that a machine's changing load
 * falls on all of them alike, and the table shows medians. */
#include "bench/bench.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MAX_RUNS 101
#define MAX_PEERS 64

static const char usage[] =
    "usage: ./dev bench [FILTER] [--runs N] [--script NAME=PATH]... [--peer NAME=COMMAND]...\n\n"
    "  FILTER               only the workloads whose names contain it\n"
    "  --runs N             timed runs of each, after one to warm up (default 5, at most 101)\n"
    "  --script NAME=PATH   times that script in place of the workloads; each run has a new\n"
    "                       seed and a new runtime, so nothing is cached\n"
    "  --peer NAME=COMMAND  runs COMMAND in turn with the workload NAME; the last line that it\n"
    "                       prints must start with its time in milliseconds, and may go on with\n"
    "                       how many triangles or symbols it made\n\n"
    "The reference's ratio is to our time on one thread, the peer's to our time on two. Where\n"
    "a peer says how much it made, its ratio is of triangles or symbols a second.\n";

typedef enum contender { ONE_THREAD, TWO_THREADS, REFERENCE, PEER, CONTENDERS } contender;

typedef struct plan {
    const char *filter;
    const char *peers[MAX_PEERS]; /* NAME=COMMAND */
    int peer_count, runs;
    workload scripts[MAX_PEERS];
    const workload *rows; /* the workloads, or those scripts */
    size_t row_count;
    ug_runtime *runtimes[2];
    bench_run last_peer; /* rows that follow each other with the same peer share its timing */
} plan;

/* A reference that takes longer is timed once. */
#define LONG_RUN_MS 1000

ug_request bench_request(const bench_run *run)
{
    const workload *row = run->workload;
    return (ug_request){
        .size = sizeof(ug_request),
        .script = row->script ? row->script : row->name,
        .source = row->source,
        .seed = 1 + run->round,
        .settings = row->settings,
        .setting_count = (row->settings[0].name != NULL) + (row->settings[1].name != NULL),
    };
}

static bool generate(bench_run *run)
{
    ug_request request = bench_request(run);
    double start = ug_seconds();
    const ug_result *result = ug_generate(run->runtime, &request, &run->error);
    if (!result) {
        return false;
    }
    run->ms = (ug_seconds() - start) * 1000;
    run->peak_bytes = result->peak_bytes;
    for (uint32_t i = 0; i < result->component_count; i++) {
        const ug_lod *lod = result->components[i].mesh.lods;
        for (uint32_t j = 0; j < lod->section_count; j++) {
            run->triangles += lod->sections[j].index_count / 3;
        }
    }
    ug_result_release(result);
    return true;
}

static bool run_peer(const char *command, bench_run *run)
{
    FILE *stream = popen(command, "r");
    char line[1024];
    while (stream && fgets(line, sizeof line, stream)) {
        char *rest;
        run->ms = strtod(line, &rest);
        run->triangles = strtoull(rest, NULL, 10);
    }
    return (stream && pclose(stream) == 0 && run->ms > 0)
        || ug_set_error(&run->error, UG_ERROR_ARGUMENT, "'%s' failed, or printed no time", command);
}

/* The command, if `peer` is for this row. */
static const char *command_for(const char *peer, const workload *row)
{
    size_t length = strlen(row->name);
    return strncmp(peer, row->name, length) == 0 && peer[length] == '=' ? peer + length + 1 : NULL;
}

static bool run_own_peer(plan *bench, const workload *row, bench_run *run)
{
    const workload *last = bench->last_peer.workload;
    if (!(last && strcmp(last->peer, row->peer) == 0)) {
        if (!run_peer(row->peer, run)) {
            return false;
        }
        bench->last_peer = *run;
    }
    *run = bench->last_peer;
    return true;
}

static void renew_runtime(plan *bench, uint32_t index)
{
    ug_runtime_options options = {.size = sizeof options, .threads = index + 1};
    ug_runtime_destroy(bench->runtimes[index]);
    bench->runtimes[index] = ug_runtime_create(&options, NULL);
}

/* Leaves `ms` at zero where the row has no such contender. */
static bool run_once(plan *bench, const workload *row, contender who, int round, bench_run *run)
{
    bool is_named = bench->rows == bench->scripts;
    if (is_named && who <= TWO_THREADS) {
        renew_runtime(bench, who == TWO_THREADS);
    }
    *run = (bench_run){.workload = row,
                       .runtime = bench->runtimes[who == TWO_THREADS],
                       .round = is_named ? (uint32_t)round : 0};
    if (who == PEER) {
        for (int i = 0; i < bench->peer_count; i++) {
            const char *command = command_for(bench->peers[i], row);
            if (command) {
                return run_peer(command, run);
            }
        }
        return !row->peer || run_own_peer(bench, row, run);
    }
    bench_function *function = who == REFERENCE ? row->reference
                             : row->custom      ? row->custom
                                                : generate;
    double start = ug_seconds();
    bool ran = !function || function(run);
    if (function && run->ms == 0) {
        run->ms = (ug_seconds() - start) * 1000;
    }
    return ran;
}

static int compare_times(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static double median(double *times, int count)
{
    qsort(times, (size_t)count, sizeof *times, compare_times);
    return (times[(count - 1) / 2] + times[count / 2]) / 2;
}

static void print_cell(double value, int decimals)
{
    if (value > 0) {
        printf(" %10.*f |", decimals, value);
    } else {
        printf(" %10s |", "-");
    }
}

static bool time_row(plan *bench, const workload *row)
{
    double times[CONTENDERS][MAX_RUNS + 1];
    bench_run runs[CONTENDERS] = {0};
    for (int round = 0; round <= bench->runs; round++) {
        for (contender who = 0; who < CONTENDERS; who++) {
            bool is_long = who == REFERENCE && runs[who].ms > LONG_RUN_MS;
            if (!is_long && !run_once(bench, row, who, round, &runs[who])) {
                fprintf(stderr, "%s: %s\n", row->name, runs[who].error.message);
                return false;
            }
            times[who][round] = runs[who].ms;
        }
    }
    double ms[CONTENDERS];
    for (contender who = 0; who < CONTENDERS; who++) {
        ms[who] = median(times[who] + 1, bench->runs);
    }
    printf("| %-22s |", row->name);
    print_cell(ms[ONE_THREAD], 2);
    print_cell(ms[TWO_THREADS], 2);
    print_cell((double)runs[TWO_THREADS].triangles, 0);
    print_cell((double)runs[TWO_THREADS].peak_bytes / (1 << 20), 1);
    print_cell(ms[REFERENCE], 2);
    print_cell(ms[REFERENCE] / ms[ONE_THREAD], 1);
    double made = (double)(runs[TWO_THREADS].triangles + runs[TWO_THREADS].symbols);
    double work_ratio = runs[PEER].triangles > 0 ? made / (double)runs[PEER].triangles : 1;
    print_cell(ms[PEER], 2);
    print_cell(work_ratio * ms[PEER] / ms[TWO_THREADS], 1);
    putchar('\n');
    fflush(stdout);
    return true;
}

static void print_heading(const plan *bench)
{
    const char *titles[] = {"1 thread",  "2 threads",     "Triangles", "Peak MiB",
                            "Reference", "Reference / 1", "Peer",      "Peer / 2"};
    size_t count = UG_COUNT(titles);
    printf(
        "Milliseconds, as medians of %d interleaved runs; a reference of over a second runs once.\n"
        "The peer of the species is ez-tree's medium oak, that of grammar/derive is lindenmayer,\n"
        "and their ratios are of triangles or symbols a second.\n\n| %-22s |",
        bench->runs, "Workload");
    for (size_t i = 0; i < count; i++) {
        printf(" %10s |", titles[i]);
    }
    printf("\n|------------------------|");
    for (size_t i = 0; i < count; i++) {
        printf("-----------:|");
    }
    putchar('\n');
}

/* Whether any workload matches the filter and, if one is given, the peer. */
static bool selects_any(const plan *bench, const char *peer)
{
    for (size_t i = 0; i < bench->row_count; i++) {
        if (strstr(bench->rows[i].name, bench->filter)
            && (!peer || command_for(peer, &bench->rows[i]))) {
            return true;
        }
    }
    fprintf(stderr, "bench: '%s' names no workload of this run\n", peer ? peer : bench->filter);
    return false;
}

static bool read_arguments(plan *bench, int argc, char **argv)
{
    size_t script_count = 0;
    for (int i = 1; i < argc; i++) {
        if (strcmp(argv[i], "--runs") == 0 && i + 1 < argc) {
            bench->runs = atoi(argv[++i]);
        } else if (strcmp(argv[i], "--peer") == 0 && i + 1 < argc
                   && bench->peer_count < MAX_PEERS) {
            bench->peers[bench->peer_count++] = argv[++i];
        } else if (strcmp(argv[i], "--script") == 0 && i + 1 < argc && strchr(argv[i + 1], '=')
                   && script_count < MAX_PEERS) {
            char *equals = strchr(argv[++i], '=');
            *equals = '\0';
            bench->scripts[script_count++] = (workload){.name = argv[i], .script = equals + 1};
            bench->rows = bench->scripts;
            bench->row_count = script_count;
        } else if (argv[i][0] != '-' && !bench->filter[0]) {
            bench->filter = argv[i];
        } else {
            return false;
        }
    }
    for (int i = 0; i < bench->peer_count; i++) {
        if (!selects_any(bench, bench->peers[i])) {
            return false;
        }
    }
    return bench->runs >= 1 && bench->runs <= MAX_RUNS && selects_any(bench, NULL);
}

int main(int argc, char **argv)
{
    plan bench = {.filter = "", .runs = 5, .rows = workloads, .row_count = workload_count};
    if (!read_arguments(&bench, argc, argv)) {
        fputs(usage, stderr);
        return 2;
    }
    renew_runtime(&bench, 0);
    renew_runtime(&bench, 1);
    print_heading(&bench);
    bool all_ran = true;
    for (size_t i = 0; i < bench.row_count; i++) {
        if (strstr(bench.rows[i].name, bench.filter)) {
            all_ran &= time_row(&bench, &bench.rows[i]);
        }
    }
    ug_runtime_destroy(bench.runtimes[0]);
    ug_runtime_destroy(bench.runtimes[1]);
    return all_ran ? 0 : 1;
}
