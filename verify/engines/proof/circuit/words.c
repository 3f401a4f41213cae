#include "verify/engines/proof/circuit/words.h"

#include <string.h>

mdu_bit mdu_add_bits(mdu_circuit *c, mdu_bit *sum, const mdu_bit *a, const mdu_bit *b,
                     unsigned count, mdu_bit carry, bool complement_b) {
    for (unsigned i = 0; i < count; i++) {
        mdu_bit x = a[i], y = b[i] ^ complement_b;
        if (sum)
            sum[i] = mdu_sum(c, x, y, carry);
        carry = mdu_majority(c, x, y, carry);
    }
    return carry;
}

mdu_bit mdu_add_digit(mdu_circuit *c, mdu_bit *sum, const mdu_bit *a, const mdu_bit *b,
                      mdu_bit carry, bool subtract) {
    carry = mdu_add_bits(c, sum, a, b, 4, carry, subtract);
    if (!subtract)
        carry = mdu_or(c, carry, mdu_and(c, sum[3], mdu_or(c, sum[2], sum[1])));
    const mdu_bit six[] = {MDU_FALSE, carry ^ subtract, carry ^ subtract, MDU_FALSE};
    mdu_add_bits(c, sum, sum, six, 4, subtract, subtract);
    return carry;
}

mdu_bit mdu_any_bit(mdu_circuit *c, const mdu_bit *bits, unsigned count) {
    mdu_bit any = MDU_FALSE;
    for (unsigned i = 0; i < count; i++)
        any = mdu_or(c, any, bits[i]);
    return any;
}

mdu_word mdu_word_of(const mdu_bit *bits, unsigned count, bool is_signed) {
    mdu_word a = {.width = count + (!is_signed || !count)};
    MDU_ASSERT(a.width <= MDU_WORD_BITS);
    memcpy(a.bit, bits, count * sizeof *bits);
    while (a.width > 1 && a.bit[a.width - 1] == a.bit[a.width - 2])
        a.width--;
    return a;
}

mdu_word mdu_word_constant(mdu_wide value) {
    mdu_bit bits[MDU_VALUE_BITS];
    for (unsigned i = 0; i < MDU_VALUE_BITS; i++)
        bits[i] = value.limb[i / 32] >> i % 32 & 1;
    return mdu_word_of(bits, MDU_VALUE_BITS, true);
}

mdu_word mdu_word_number(uint64_t value) {
    return mdu_word_constant(mdu_wide_of(value));
}

bool mdu_word_is_constant(const mdu_word *a) {
    for (unsigned i = 0; i < a->width; i++)
        if (!mdu_is_constant(a->bit[i]))
            return false;
    return true;
}

bool mdu_words_are_identical(const mdu_word *a, const mdu_word *b) {
    return a->width == b->width && !memcmp(a->bit, b->bit, a->width * sizeof *a->bit);
}

static void spread(mdu_bit *bits, const mdu_word *a, unsigned first, unsigned count) {
    for (unsigned i = 0; i < count; i++)
        bits[i] = mdu_word_bit(a, first + i);
}

mdu_word mdu_word_field(const mdu_word *a, unsigned first, unsigned count, bool is_signed) {
    mdu_bit bits[MDU_WORD_BITS];
    MDU_ASSERT(count <= MDU_WORD_BITS);
    spread(bits, a, first, count);
    return mdu_word_of(bits, count, is_signed);
}

mdu_word mdu_word_shifted(const mdu_word *a, unsigned count) {
    mdu_bit bits[MDU_WORD_BITS] = {0};
    MDU_ASSERT(a->width + count <= MDU_WORD_BITS);
    spread(bits + count, a, 0, a->width);
    return mdu_word_of(bits, a->width + count, true);
}

static unsigned wider(const mdu_word *a, const mdu_word *b) {
    return a->width > b->width ? a->width : b->width;
}

static mdu_word add_or_subtract(mdu_circuit *c, const mdu_word *a, const mdu_word *b,
                                bool subtract) {
    mdu_bit x[MDU_WORD_BITS], y[MDU_WORD_BITS];
    unsigned width = wider(a, b) + 1;
    if (width > MDU_WORD_BITS)
        mdu_give_up(c->work, "a sum has more than 256 bits");
    spread(x, a, 0, width);
    spread(y, b, 0, width);
    mdu_add_bits(c, x, x, y, width, subtract, subtract);
    return mdu_word_of(x, width, true);
}

mdu_word mdu_word_add(mdu_circuit *c, const mdu_word *a, const mdu_word *b) {
    return add_or_subtract(c, a, b, false);
}

mdu_word mdu_word_subtract(mdu_circuit *c, const mdu_word *a, const mdu_word *b) {
    return add_or_subtract(c, a, b, true);
}

mdu_word mdu_word_negate_if(mdu_circuit *c, mdu_bit condition, const mdu_word *a) {
    if (condition == MDU_FALSE)
        return *a;
    mdu_word zero = mdu_word_number(0), negated = mdu_word_subtract(c, &zero, a);
    return mdu_word_choice(c, condition, &negated, a);
}

mdu_word mdu_word_abs(mdu_circuit *c, const mdu_word *a) {
    mdu_word magnitude = mdu_word_negate_if(c, mdu_word_sign(a), a);
    return mdu_word_field(&magnitude, 0, a->width, false);
}

mdu_word mdu_word_choice(mdu_circuit *c, mdu_bit selector, const mdu_word *then,
                         const mdu_word *otherwise) {
    mdu_bit bits[MDU_WORD_BITS];
    unsigned width = wider(then, otherwise);
    for (unsigned i = 0; i < width; i++)
        bits[i] = mdu_choice(c, selector, mdu_word_bit(then, i), mdu_word_bit(otherwise, i));
    return mdu_word_of(bits, width, true);
}

mdu_word mdu_word_bitwise(mdu_circuit *c, mdu_bit (*gate)(mdu_circuit *, mdu_bit, mdu_bit),
                          const mdu_word *a, const mdu_word *b) {
    mdu_bit bits[MDU_WORD_BITS];
    unsigned width = wider(a, b);
    for (unsigned i = 0; i < width; i++)
        bits[i] = gate(c, mdu_word_bit(a, i), mdu_word_bit(b, i));
    return mdu_word_of(bits, width, true);
}

mdu_bit mdu_word_nonzero(mdu_circuit *c, const mdu_word *a) {
    return mdu_any_bit(c, a->bit, a->width);
}

mdu_bit mdu_word_equal(mdu_circuit *c, const mdu_word *a, const mdu_word *b) {
    mdu_word difference = mdu_word_bitwise(c, mdu_xor, a, b);
    return mdu_not(mdu_word_nonzero(c, &difference));
}

/* With both signs complemented, the order is that of unsigned numbers. */
mdu_bit mdu_word_less(mdu_circuit *c, const mdu_word *a, const mdu_word *b) {
    mdu_bit x[MDU_WORD_BITS], y[MDU_WORD_BITS];
    unsigned below_sign = wider(a, b) - 1;
    spread(x, a, 0, below_sign);
    spread(y, b, 0, below_sign);
    mdu_bit no_borrow = mdu_add_bits(c, NULL, x, y, below_sign, MDU_TRUE, true);
    return mdu_not(mdu_majority(c, mdu_not(mdu_word_sign(a)), mdu_word_sign(b), no_borrow));
}
