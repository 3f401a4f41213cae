/* The rule on GMP's exact ratios, and the formats and operands that the tests draw on. */
#ifndef MDU_TESTS_FIXED_ORACLE_H
#define MDU_TESTS_FIXED_ORACLE_H

#include "tests/fixed/calls.h"
#include "tests/support/test.h"

#include <gmp.h>

enum {
    ROUNDINGS = 5
};

typedef struct {
    uint32_t element; /* as get_element reads it from an output */
    bool misfit;
} answer;

/* Element i of an input. */
void oracle_read(mpz_t value, const void *array, size_t i, mdu_qtype type);

/* The rule on top / bottom, a zero `bottom` included. It spoils both. */
answer oracle_fit(mpz_t top, mpz_t bottom, mdu_qformat format, mdu_qtype type);

/* Makes a call whose output is fixed point (but not PARSE), and compares all of it with GMP. */
void check_call(const fixed_call *c);

/* Calls `check` with each type, count of fraction bits, rounding and overflow rule. */
void in_every_format(void (*check)(mdu_qtype type, mdu_qformat format));

mdu_qformat random_format(mdu_qtype type);
uint64_t random_bits(void);

/* Of any length and sign, and often a limit or beside a power of two. 24 bits get a noisy top. */
uint32_t random_element(mdu_qtype type);
void fill_randomly(void *array, size_t n, mdu_qtype type);

#endif
