/* What the command line tells the harness. */
#ifndef MDU_BENCH_HARNESS_RUN_H
#define MDU_BENCH_HARNESS_RUN_H

#include "bench/bench.h"

#include <regex.h>

typedef struct {
    bool only_headlines, only_checks, lists_calls, shows_targets;
    regex_t filter; /* on "NAME TIER" */
    size_t cases_run;
    uint64_t randoms_drawn;
} bench_session;

extern bench_session bench_current;

/* Whether any peer of this side was built. */
bool bench_has_side(bench_side side);

#endif
