/* The least time of a call, over many short turns. */
#ifndef MDU_BENCH_HARNESS_TIMER_H
#define MDU_BENCH_HARNESS_TIMER_H

#include "bench/bench.h"

typedef struct {
    bench_function *run;
    double ns; /* the least time of one call so far; start it at INFINITY */
} bench_runner;

/* The runners take their turns in rotation, so that drift touches all alike. */
void bench_time(bench_runner *const *runners, size_t count, const bench_case *work, int turns);

#endif
