/* mdu div --long: the datasheet's multi-step division, on a numeral of any length. */
#ifndef MDU_CLI_LONG_DIVISION_H
#define MDU_CLI_LONG_DIVISION_H

#include "cli/operation.h"

/* Prints the answer, or why there is none. Returns the exit status. */
int cli_divide_long(const cli_operation *operation, const char *dividend, uint32_t divisor);

#endif
