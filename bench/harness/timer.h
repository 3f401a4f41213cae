/* The C face of Google Benchmark. */
#ifndef MDU_BENCH_HARNESS_TIMER_H
#define MDU_BENCH_HARNESS_TIMER_H

#include <stdbool.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
    void (*run)(void *context);
    double ns; /* the least time of one call so far; start it at INFINITY */
} bench_runner;

typedef struct {
    int repetitions;
    double seconds; /* of each repetition, at least */
    bool wall_clock;
} bench_effort;

/* Times the runners, with their repetitions shuffled together so that drift touches all alike. */
void bench_time(bench_runner *const *runners, size_t count, void *context, bench_effort effort);

#ifdef __cplusplus
}
#endif

#endif
