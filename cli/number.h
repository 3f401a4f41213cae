/*
 * Numbers on the command line: decimal, or hex as 0x1F, $1F, #1F or 01FH.
 * Each function prints why it fails, calling the number `what`.
 */
#ifndef MDU_CLI_NUMBER_H
#define MDU_CLI_NUMBER_H

#include "cli/args.h"

#include <stdint.h>

typedef struct {
    const char *digits;
    size_t length;
    unsigned base; /* 10 or 16 */
} cli_numeral;

/* Finds the digits of a number of any length. */
bool cli_split_numeral(cli_numeral *numeral, const char *what, const char *text);

/* 0 to 15, or 16 for any other character. */
unsigned cli_digit_value(char digit);

bool cli_number(uint64_t *value, const char *what, const char *text, uint64_t min, uint64_t max);

/* Leaves *value alone, and succeeds, if the option was not given. */
bool cli_number_option(uint64_t *value, const cli_args *args, const char *name, uint64_t min,
                       uint64_t max);

/* --bits. If it was not given *bits stays, and must not be 0. */
bool cli_bits_option(unsigned *bits, const cli_args *args);

#endif
