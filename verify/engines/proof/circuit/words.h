/* Exact integers whose bits are gates. No operation here overflows: its result grows instead. */
#ifndef MDU_VERIFY_ENGINES_PROOF_CIRCUIT_WORDS_H
#define MDU_VERIFY_ENGINES_PROOF_CIRCUIT_WORDS_H

#include "verify/engines/proof/circuit/circuit.h"

enum {
    MDU_VALUE_BITS = MDU_WIDE_BITS + 1, /* of any value that a contract may have */
    MDU_WORD_BITS = MDU_VALUE_BITS + 7
};

/* Two's complement, lowest bit first. The last bit is the sign, and goes on for ever. */
typedef struct {
    unsigned width;
    mdu_bit bit[MDU_WORD_BITS];
} mdu_word;

static inline mdu_bit mdu_word_bit(const mdu_word *a, unsigned i) {
    MDU_ASSERT(a->width);
    return a->bit[i < a->width ? i : a->width - 1];
}

static inline mdu_bit mdu_word_sign(const mdu_word *a) {
    return a->bit[a->width - 1];
}

/* Its bits, without a sign that is never set. */
static inline unsigned mdu_word_length(const mdu_word *a) {
    return a->width - (mdu_word_sign(a) == MDU_FALSE);
}

/* A carry chain over `count` bits. It returns the last carry. `sum` may be an operand, or NULL. */
mdu_bit mdu_add_bits(mdu_circuit *c, mdu_bit *sum, const mdu_bit *a, const mdu_bit *b,
                     unsigned count, mdu_bit carry, bool complement_b);

/* The same for one decimal digit, by the rule of emu/isa/decimal.h. */
mdu_bit mdu_add_digit(mdu_circuit *c, mdu_bit *sum, const mdu_bit *a, const mdu_bit *b,
                      mdu_bit carry, bool subtract);

mdu_bit mdu_any_bit(mdu_circuit *c, const mdu_bit *bits, unsigned count);

mdu_word mdu_word_of(const mdu_bit *bits, unsigned count, bool is_signed);
mdu_word mdu_word_constant(mdu_wide value);
mdu_word mdu_word_number(uint64_t value);
bool mdu_word_is_constant(const mdu_word *a);
bool mdu_words_are_identical(const mdu_word *a, const mdu_word *b);

/* `count` bits from bit `first` up. */
mdu_word mdu_word_field(const mdu_word *a, unsigned first, unsigned count, bool is_signed);

/* a * 2^count, which must fit a word. */
mdu_word mdu_word_shifted(const mdu_word *a, unsigned count);

mdu_word mdu_word_add(mdu_circuit *c, const mdu_word *a, const mdu_word *b);
mdu_word mdu_word_subtract(mdu_circuit *c, const mdu_word *a, const mdu_word *b);
mdu_word mdu_word_negate_if(mdu_circuit *c, mdu_bit condition, const mdu_word *a);
mdu_word mdu_word_abs(mdu_circuit *c, const mdu_word *a);
mdu_word mdu_word_choice(mdu_circuit *c, mdu_bit selector, const mdu_word *then,
                         const mdu_word *otherwise);
mdu_word mdu_word_bitwise(mdu_circuit *c, mdu_bit (*gate)(mdu_circuit *, mdu_bit, mdu_bit),
                          const mdu_word *a, const mdu_word *b);

mdu_bit mdu_word_nonzero(mdu_circuit *c, const mdu_word *a);
mdu_bit mdu_word_equal(mdu_circuit *c, const mdu_word *a, const mdu_word *b);
mdu_bit mdu_word_less(mdu_circuit *c, const mdu_word *a, const mdu_word *b);

#endif
