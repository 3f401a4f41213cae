/* The formats, calls and operands that the tests draw on. */
#ifndef MDU_TESTS_FIXED_INPUTS_H
#define MDU_TESTS_FIXED_INPUTS_H

#include "tests/fixed/oracle.h"

enum {
    ROUNDINGS = MDU_ROUND_HALF_ODD + 1,
    STORE_BYTES = 1 << 18,
    FAST_PASS_BYTES = 512 /* enough for a fast pass on every tier */
};

/* The arrays of on_store, aligned to 64 bytes. */
extern uint64_t as[STORE_BYTES / 8], bs[STORE_BYTES / 8], cs[STORE_BYTES / 8],
    outs[STORE_BYTES / 8];

uint64_t random_bits(void);
size_t random_below(size_t count);

/* Calls `check` with each type, count of fraction bits, rounding and overflow rule. */
void in_every_format(void (*check)(mdu_qtype type, mdu_qformat format));

/*
 * Calls `check` with the operation in each plain format, in a sample of those with a word length,
 * and several times in each common one. With SWEEP_STEP set it thins them out.
 */
void in_many_formats(operation op, void (*check)(fixed_call c));

/* A call on the store. A conversion gets a random source, and a filter a few taps. */
fixed_call on_store(operation op, mdu_qtype type, mdu_qformat format, size_t n);

/* Any call on arrays, in any format and form. */
fixed_call random_call(size_t n);

/* Of any length and sign, and often a limit or beside a power of two. 24 bits get a noisy top. */
uint32_t random_element(mdu_qtype type);
void fill_randomly(void *array, size_t n, mdu_qtype type);

/* Sets input i of `a`, which may be a real, to the ordered bits: 1 more is the next number out. */
void put_real(const fixed_call *c, size_t i, uint64_t bits);

/* The bits of the call's kind of real that is nearest value * 2^exponent, toward zero. */
uint64_t real_bits(const fixed_call *c, int64_t value, int exponent);

/*
 * Fills a call's inputs. In multiplies and divides, one element in `rarity` may fail to fit, or
 * none for 0: a block in which all fit takes another path. Other calls get a mix.
 */
void fill(const fixed_call *c, unsigned rarity);

void put_pair(const fixed_call *c, size_t i, uint32_t a, uint32_t b);

/* Of a multiply or a divide. The library's own rule says so, which only chooses inputs here. */
bool fits(const fixed_call *c, uint32_t a, uint32_t b);

/* Also with the other sign, and with a divisor that no kernel leaves to its general path. */
bool fits_with_ease(const fixed_call *c, int64_t a, uint32_t b);

#endif
