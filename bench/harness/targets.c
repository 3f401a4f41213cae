/* What --targets shows. They were set on AMD's Zen cores, and other tiers have none. */
#include "bench/harness/table.h"

#include <string.h>

static const struct {
    const char *name;
    double avx512, avx2;
} targets[] = {
    {"qdiv Q15", 2.5, 2.5},
    {"qdiv Q16.16", 1.1, 2},
    {"qdiv whole s16", 0.95, 0.95},
    {"div16 whole", 0.95, 0.95},
    {"div32 whole", 1.1, 1.1},
    {"qsqrt Q15", 0.9, 0.9},
    {"qconvert to Q15", 0.9, 0.9},
    {"qfir 64 taps Q15", 1.6, 2.5},
    {"qfir 64 taps Q15 loud", 0.8, 0.8},
    {"div8 worst overflows", 0.45, 0.35},
    {"div16 worst overflows", 0.25, 0.25},
    {"div24 worst overflows", 0.15, 0.15},
    {"div32 worst overflows", 0.2, 0.2},
    {"qmul Q15", 0.7, 0.7},
    {"qadd Q15", 0.7, 0.7},
    {"qdot Q15", 0.7, 0.7},
    {"qfrom_float Q15", 0.7, 0.7},
    {"mul16 high half", 0.7, 0.7},
    {"verify shift and add", 60, 60},
    {"verify divide", 40, 40},
    {"verify MDU driver", 40, 40},
    {"verify table multiply", 10, 10},
    {"verify on two threads", 1.8, 1.8},
};

double bench_target(const bench_case *work) {
    for (size_t i = 0; work->tier && i < sizeof targets / sizeof *targets; i++)
        if (!strcmp(targets[i].name, work->name))
            return !strcmp(work->tier, "avx512") ? targets[i].avx512
                   : !strcmp(work->tier, "avx2") ? targets[i].avx2
                                                 : 0;
    return 0;
}
