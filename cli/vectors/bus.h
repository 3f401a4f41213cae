/* Bus scripts: writes, waits, and reads with the byte that each must give. */
#ifndef MDU_CLI_VECTORS_BUS_H
#define MDU_CLI_VECTORS_BUS_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

/* A line is STEP REGISTER VALUE in hex. */
typedef enum {
    CLI_BUS_END = 0,
    CLI_BUS_WRITE = 1,
    CLI_BUS_READ = 2,
    CLI_BUS_WAIT = 3,
    CLI_BUS_CLEAR = 4
} cli_bus_step;

/*
 * With `exact` it also reads what only our model defines. It stops early if a write fails, leaving
 * the error in the stream.
 */
void cli_write_bus_script(FILE *out, unsigned bits, uint64_t operations, uint64_t seed, bool exact);

#endif
