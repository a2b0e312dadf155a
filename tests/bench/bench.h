/* The benchmark's workloads. To add one, add a row to workloads.c. */
#pragma once

#include "core/build.h"

typedef struct bench_run {
    const struct workload *workload;
    ug_runtime *runtime; /* of one or two threads; a reference's has one */
    uint32_t round;      /* added to the seed */

    /* The function that runs may fill these. Without `ms`, all of the call is timed. */
    double ms;
    uint64_t triangles, symbols, peak_bytes;
    ug_error error;
} bench_run;

/* False, with `error` filled, on failure. */
typedef bool bench_function(bench_run *run);

typedef struct workload {
    const char *name;
    const char *script;        /* a path from the project's root */
    const char *source;        /* or a script's text */
    ug_setting settings[2];    /* for that script; optional */
    bench_function *custom;    /* or any other work */
    bench_function *reference; /* the same work in the plain way; optional */
    const char *peer;          /* a command, as for --peer, that times itself warm; optional */
} workload;

extern const workload workloads[];
extern const size_t workload_count;

/* The request for the workload's script or source, with seed 1 in round 0. */
ug_request bench_request(const bench_run *run);
