/* The operands of fixed-point vectors: aimed ones, then seeded random ones. */
#ifndef MDU_CLI_VECTORS_FIXED_H
#define MDU_CLI_VECTORS_FIXED_H

#include "cli/table/datapath.h"
#include "cli/vectors/operands.h"

enum {
    CLI_MOST_AIMED = 200
};

typedef struct {
    int64_t a, b;
} cli_pair;

typedef struct {
    cli_datapath path;
    bool divide;
    cli_random random;
    unsigned aimed_count, given;
    cli_pair aimed[CLI_MOST_AIMED];
} cli_fixed_generator;

void cli_fixed_generator_init(cli_fixed_generator *generator, const cli_datapath *path, bool divide,
                              uint64_t seed);

cli_pair cli_next_pair(cli_fixed_generator *generator);

#endif
