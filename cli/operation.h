/* What `mdu mul` and `mdu div` share: options, register operands, and the report. */
#ifndef MDU_CLI_OPERATION_H
#define MDU_CLI_OPERATION_H

#include <mdu/arith.h>

#include "cli/args.h"

typedef struct {
    unsigned bits;
    bool steps, json;
} cli_operation;

extern const cli_option cli_operation_options[];

/* Each prints why it fails. `registers` is how many the number may fill: 1 or 2. */
bool cli_operation_from(cli_operation *operation, const cli_args *args);
bool cli_operand(uint64_t *value, const cli_operation *operation, const char *what,
                 const char *text, unsigned registers);

/*
 * Prints the registers after the last of the pulses, and with --steps after each one. `before` is
 * what Y and Z were loaded with.
 */
void cli_print_pulses(const cli_operation *operation, const mdu_pulse *pulses, uint32_t x,
                      mdu_pulse before, bool overflow);

#endif
