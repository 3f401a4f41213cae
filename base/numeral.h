/* Splits a whole number, as people and assemblers write it, into its base and its digits. */
#ifndef MDU_BASE_NUMERAL_H
#define MDU_BASE_NUMERAL_H

#include "base/chars.h"

#include <mdu/diagnostics.h>

#include <stdint.h>

/* Which marks give a base. Each set holds those above it. */
typedef enum {
    MDU_HEX_MARKS,      /* 0x1F, $1F, #1F, 01FH */
    MDU_BINARY_MARKS,   /* 0b101, %101 */
    MDU_ASSEMBLER_MARKS /* X'1F', B'101', 17Q, 101B, 31D */
} mdu_numeral_marks;

typedef struct {
    mdu_span digits; /* not checked: they may be none, or not digits */
    unsigned base;
    bool marked;
} mdu_numeral;

/* Text without a mark is all digits, in `plain_base`. */
mdu_numeral mdu_split_numeral(mdu_span text, unsigned plain_base, mdu_numeral_marks marks);

/* Whether it has a digit, and only digits of its base. */
bool mdu_numeral_is_valid(mdu_numeral numeral);

/* The value of a valid numeral; false if that needs more than 64 bits. */
bool mdu_numeral_value(uint64_t *value, mdu_numeral numeral);

/* The base that a letter stands for, before a quote as in X'1F' or behind the digits; else 0. */
unsigned mdu_base_of_letter(char letter);

/* A number as a flag takes it: decimal, or with a hex mark. A complaint calls it `what`. */
bool mdu_read_numeral(mdu_numeral *numeral, const char *what, const char *text,
                      const mdu_diagnostics *diagnostics);
bool mdu_read_number(uint64_t *value, const char *what, const char *text, uint64_t min,
                     uint64_t max, const mdu_diagnostics *diagnostics);

#endif
