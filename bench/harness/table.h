/* The table of ratios. */
#ifndef MDU_BENCH_HARNESS_TABLE_H
#define MDU_BENCH_HARNESS_TABLE_H

#include "bench/bench.h"

#include <stdio.h>

typedef struct {
    bench_case work;
    double ns[BENCH_SIDES]; /* per element; INFINITY for a side that did not run */
    const char *builds[BENCH_SIDES];
} bench_row;

const char *bench_label(const bench_case *work, bench_side side);

/* Reads the CSV of an earlier run, to compare our times with. */
void bench_read_before(const char *path);

void bench_add_row(const bench_row *row);
void bench_print_table(FILE *out);
void bench_write_csv(FILE *out);

/* The least ratio of a row to its best peer; 0 for none. */
double bench_target(const bench_case *work);

#endif
