/* The workloads of fields and terrain. */
#pragma once

#include "bench/bench.h"

/* One octave at a frequency of 0.05, on a grid of 128 a side. */
bench_function sample_perlin, sample_perlin_by_reference;

/* Dual marching cubes, with normals, on one chunk of that noise or on 64; sampling is left out. */
bench_function march_one_chunk, march_many_chunks;

/* From opening the canyon until its view is complete, with the detail of Vidal's game. */
bench_function stream_canyon;

/* From drilling 100 m in that view until the new chunks are there. */
bench_function drill_canyon;
