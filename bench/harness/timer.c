#include "bench/harness/timer.h"

#include <math.h>
#include <time.h>

/* Long beside a reading of the clock, and short beside the scheduler's slice. */
static const double turn_ns = 4e5;

static double now_ns(const bench_case *work) {
    struct timespec now;
    if (clock_gettime(work->wall_clock ? CLOCK_MONOTONIC : CLOCK_THREAD_CPUTIME_ID, &now))
        bench_fail("the clock cannot be read");
    return (double)now.tv_sec * 1e9 + (double)now.tv_nsec;
}

/* The count of calls follows the best time so far, so one slow turn cannot keep it too low. */
static void take_turn(bench_runner *runner, const bench_case *work) {
    size_t calls = 1 + (size_t)(turn_ns / runner->ns);
    double start = now_ns(work);
    for (size_t i = 0; i < calls; i++)
        runner->run(work->context);
    double elapsed = now_ns(work) - start;
    if (elapsed > 0)
        runner->ns = fmin(runner->ns, elapsed / (double)calls);
}

/* Work that takes a second is timed only once. */
void bench_time(bench_runner *const *runners, size_t count, const bench_case *work, int turns) {
    for (int turn = 0; turn < turns; turn++)
        for (size_t i = 0; i < count; i++)
            if (!turn || runners[i]->ns < 1e9)
                take_turn(runners[i], work);
}
