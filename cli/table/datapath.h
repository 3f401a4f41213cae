/* A fixed-point multiplier or divider, whose operands and result each have a format of their own.
 */
#ifndef MDU_CLI_TABLE_DATAPATH_H
#define MDU_CLI_TABLE_DATAPATH_H

#include "cli/word.h"

typedef struct {
    cli_word a, b, result; /* all have a sign, or none has */
    mdu_round round;
    bool saturate;
} cli_datapath;

/* The power of two that turns the product or quotient of raw values into a raw result: -64 to 64.
 */
int cli_datapath_exponent(const cli_datapath *path, bool divide);

/*
 * The size of a * b * 2^exponent, or of a / b * 2^exponent for a b that is not 0, cut to a whole
 * number and to 62 bits. Bit 0 is also set if a fraction was cut off, and bit 62 if higher bits
 * were.
 */
uint64_t cli_scaled_size(int64_t a, int64_t b, bool divide, int exponent);

/* The result's bits, rounded once and fitted. Returns whether it did not fit. */
bool cli_datapath_compute(uint32_t *result, int64_t a, int64_t b, const cli_datapath *path,
                          bool divide);

#endif
