/* The circuits that define the operations, step by step as a routine would work them out. */
#include "verify/engines/proof/circuit/operations.h"

#include <string.h>

/* The bits of a product's form, less 1. */
enum {
    SWAPPED = 1,
    HIGH_BIT_FIRST = 2,
    BY_MAGNITUDES = 4 /* else the signs are corrected for afterwards */
};

static void note(mdu_circuit *c, mdu_reference_steps *steps, const mdu_bit *state, unsigned count,
                 mdu_bit lemma) {
    if (!steps)
        return;
    MDU_RESERVE(c->work, steps->items, steps->count + 1);
    steps->items[steps->count++] =
        (struct mdu_reference_step){mdu_word_of(state, count, false), lemma};
}

static bool is_signed(const mdu_word *a) {
    return mdu_word_sign(a) != MDU_FALSE;
}

/* A row for each bit of b, whose sign counts negatively. Only carries beyond the result are lost.
 */
mdu_word mdu_product_by_rows(mdu_circuit *c, const mdu_word *a, const mdu_word *b,
                             const mdu_word *addend) {
    mdu_bit sum[MDU_WORD_BITS] = {0}, row[MDU_WORD_BITS];
    unsigned longer = mdu_word_length(mdu_word_length(a) < mdu_word_length(addend) ? addend : a);
    unsigned width = longer + mdu_word_length(b);
    MDU_ASSERT(width <= MDU_WORD_BITS && !is_signed(addend));
    memcpy(sum, addend->bit, mdu_word_length(addend) * sizeof *sum);
    for (unsigned k = 0; k < mdu_word_length(b); k++) {
        bool is_sign = k == b->width - 1;
        for (unsigned i = 0; i < width - k; i++)
            row[i] = mdu_and(c, b->bit[k], mdu_word_bit(a, i));
        mdu_add_bits(c, sum + k, sum + k, row, width - k, is_sign, is_sign);
    }
    return mdu_word_of(sum, width, is_signed(a) || is_signed(b));
}

/* Adds the unsigned a to `count` bits, which must hold the sum. */
static void add_if(mdu_circuit *c, mdu_bit condition, mdu_bit *bits, const mdu_word *a,
                   unsigned count) {
    mdu_bit sum[MDU_WORD_BITS] = {0};
    for (unsigned i = 0; i < count; i++)
        sum[i] = mdu_word_bit(a, i);
    mdu_add_bits(c, sum, bits, sum, count, MDU_FALSE, false);
    for (unsigned i = 0; i < count; i++)
        bits[i] = mdu_choice(c, condition, sum[i], bits[i]);
}

static mdu_word shift_and_add(mdu_circuit *c, const mdu_word *a, const mdu_word *b,
                              bool high_bit_first, mdu_reference_steps *steps) {
    mdu_bit sum[MDU_WORD_BITS] = {0};
    unsigned n = mdu_word_length(a), m = mdu_word_length(b);
    for (unsigned k = 0; k < m && !high_bit_first; k++) {
        add_if(c, b->bit[k], sum + k, a, n + 1);
        note(c, steps, sum + k, n + 1, MDU_TRUE);
    }
    for (unsigned k = 0; k < m && high_bit_first; k++) {
        mdu_bit *low = sum + m - 1 - k;
        add_if(c, b->bit[m - 1 - k], low, a, n + k + 1);
        mdu_wide most;
        mdu_wide_multiply(&most, mdu_wide_ones(n), mdu_wide_ones(k + 1));
        mdu_word bound = mdu_word_constant(most), now = mdu_word_of(low, n + k + 1, false);
        note(c, steps, low, n + k + 1, mdu_not(mdu_word_less(c, &bound, &now)));
    }
    return mdu_word_of(sum, n + m, false);
}

static mdu_word product_in_steps(mdu_circuit *c, const mdu_word *a, const mdu_word *b,
                                 unsigned algorithm, mdu_reference_steps *steps) {
    unsigned n = mdu_word_length(a), m = mdu_word_length(b);
    bool magnitudes = algorithm & BY_MAGNITUDES;
    mdu_word x = magnitudes ? mdu_word_abs(c, a) : mdu_word_field(a, 0, n, false);
    mdu_word y = magnitudes ? mdu_word_abs(c, b) : mdu_word_field(b, 0, m, false);
    mdu_word product = shift_and_add(c, &x, &y, algorithm & HIGH_BIT_FIRST, steps);
    if (magnitudes)
        return mdu_word_negate_if(c, mdu_xor(c, mdu_word_sign(a), mdu_word_sign(b)), &product);
    for (unsigned i = 0; i < 2; i++) { /* a negative operand has counted 2^n too much */
        mdu_word excess = mdu_word_shifted(i ? &x : &y, i ? m : n);
        mdu_word less = mdu_word_subtract(c, &product, &excess);
        product = mdu_word_choice(c, mdu_word_sign(i ? b : a), &less, &product);
    }
    return mdu_word_field(&product, 0, n + m, is_signed(a) || is_signed(b));
}

/* What the first `skipped` steps of a division leave, if they subtract nothing. */
static void skip_steps(mdu_bit *rest, const mdu_word *a, unsigned n, unsigned skipped) {
    for (unsigned i = 0; i < n && i < skipped; i++)
        rest[i] = a->bit[mdu_word_length(a) - skipped + i];
}

static void long_division(mdu_circuit *c, mdu_word result[2], const mdu_word *a, const mdu_word *b,
                          unsigned skipped, mdu_reference_steps *steps) {
    mdu_bit quotient[MDU_WORD_BITS] = {0}, rest[MDU_WORD_BITS] = {0}, less[MDU_WORD_BITS];
    unsigned length = mdu_word_length(a), n = mdu_word_length(b);
    skip_steps(rest, a, n, skipped);
    for (unsigned done = skipped + 1; done <= length; done++) {
        memmove(rest + 1, rest, n * sizeof *rest);
        rest[0] = a->bit[length - done];
        mdu_bit fits = mdu_add_bits(c, less, rest, b->bit, n + 1, MDU_TRUE, true);
        for (unsigned i = 0; i < n; i++)
            rest[i] = mdu_choice(c, fits, less[i], rest[i]);
        rest[n] = quotient[length - done] = fits;
        if (!steps)
            continue;
        mdu_word now = mdu_word_of(rest, n, false);
        mdu_bit below = mdu_or(c, mdu_not(mdu_word_nonzero(c, b)), mdu_word_less(c, &now, b));
        mdu_bit too_long = done < n ? mdu_any_bit(c, rest + done, n - done) : MDU_FALSE;
        note(c, steps, rest, n + 1, mdu_and(c, below, mdu_not(too_long)));
    }
    result[0] = mdu_word_of(quotient, length, false);
    result[1] = mdu_word_of(rest, n, false);
}

/* The rest has a sign, and stays within -b..b - 1. A negative one is b less than the true one. */
static void division_without_restoring(mdu_circuit *c, mdu_word result[2], const mdu_word *a,
                                       const mdu_word *b, unsigned skipped,
                                       mdu_reference_steps *steps) {
    mdu_bit quotient[MDU_WORD_BITS] = {0}, rest[MDU_WORD_BITS] = {0};
    mdu_bit less[MDU_WORD_BITS], more[MDU_WORD_BITS];
    unsigned length = mdu_word_length(a), n = mdu_word_length(b);
    skip_steps(rest, a, n, skipped);
    for (unsigned done = skipped + 1; done <= length; done++) {
        mdu_bit was_negative = rest[n];
        memmove(rest + 1, rest, n * sizeof *rest);
        rest[0] = a->bit[length - done];
        mdu_add_bits(c, less, rest, b->bit, n + 1, MDU_TRUE, true);
        mdu_add_bits(c, more, rest, b->bit, n + 1, MDU_FALSE, false);
        for (unsigned i = 0; i <= n; i++)
            rest[i] = mdu_choice(c, was_negative, more[i], less[i]);
        quotient[length - done] = mdu_not(rest[n]);
        if (!steps)
            continue;
        mdu_bit not_below = mdu_add_bits(c, NULL, rest, b->bit, n, MDU_TRUE, true);
        mdu_bit comes_back = mdu_add_bits(c, NULL, rest, b->bit, n, MDU_FALSE, false);
        note(c, steps, rest, n + 1, mdu_choice(c, rest[n], comes_back, mdu_not(not_below)));
    }
    add_if(c, rest[n], rest, b, n);
    result[0] = mdu_word_of(quotient, length, false);
    result[1] = mdu_word_of(rest, n, false);
}

/* Two bits of the operand give one of the root, and the rest never passes twice the root. */
static void square_root(mdu_circuit *c, mdu_word result[2], const mdu_word *a,
                        mdu_reference_steps *steps) {
    mdu_word root = mdu_word_number(0), rest = root;
    for (unsigned pairs = a->width / 2, done = 1; done <= pairs; done++) {
        mdu_word pair = mdu_word_field(a, 2 * (pairs - done), 2, false), one = mdu_word_number(1);
        mdu_word trial = mdu_word_shifted(&root, 2);
        trial = mdu_word_bitwise(c, mdu_or, &trial, &one);
        rest = mdu_word_shifted(&rest, 2);
        rest = mdu_word_bitwise(c, mdu_or, &rest, &pair);
        mdu_word less = mdu_word_subtract(c, &rest, &trial);
        mdu_bit state[MDU_WORD_BITS], fits = mdu_not(mdu_word_sign(&less));
        for (unsigned i = 0; i <= done; i++)
            state[i] = mdu_choice(c, fits, mdu_word_bit(&less, i), mdu_word_bit(&rest, i));
        state[done + 1] = fits;
        rest = mdu_word_of(state, done + 1, false);
        mdu_word digit = mdu_word_of(&fits, 1, false);
        root = mdu_word_shifted(&root, 1);
        root = mdu_word_bitwise(c, mdu_or, &root, &digit);
        mdu_word twice = mdu_word_shifted(&root, 1);
        note(c, steps, state, done + 2, mdu_not(mdu_word_less(c, &twice, &rest)));
    }
    result[0] = root;
    result[1] = rest;
}

/* At least as many as a number of that many bits has. */
static unsigned digits_for(unsigned bits) {
    return bits * 31 / 100 + 1;
}

/* Doubles the digits for each bit: one from 5 up has 3 added first, and so carries. */
static mdu_word digits_by_doubling(mdu_circuit *c, const mdu_word *a, mdu_reference_steps *steps) {
    mdu_bit digits[MDU_WORD_BITS] = {0};
    mdu_word three = mdu_word_number(3), four = mdu_word_number(4), nine = mdu_word_number(9);
    unsigned length = mdu_word_length(a), width = 0;
    for (unsigned done = 1; done <= length; done++) {
        for (unsigned at = 0; at < width; at += 4) {
            mdu_word digit = mdu_word_of(digits + at, 4, false);
            add_if(c, mdu_word_less(c, &four, &digit), digits + at, &three, 4);
        }
        width = 4 * digits_for(done);
        memmove(digits + 1, digits, (width - 1) * sizeof *digits);
        digits[0] = a->bit[length - done];
        mdu_bit valid = MDU_TRUE;
        for (unsigned at = 0; steps && at < width; at += 4) {
            mdu_word digit = mdu_word_of(digits + at, 4, false);
            valid = mdu_and(c, valid, mdu_not(mdu_word_less(c, &nine, &digit)));
        }
        note(c, steps, digits, width, valid);
    }
    return mdu_word_of(digits, width, false);
}

static mdu_word lowest_digit_first(mdu_circuit *c, const mdu_word *a, mdu_reference_steps *steps) {
    mdu_bit digits[MDU_WORD_BITS] = {0};
    mdu_word ten = mdu_word_number(10), result[2] = {*a};
    unsigned count = digits_for(mdu_word_length(a));
    for (unsigned place = 0; place < count; place++) {
        mdu_word left = result[0];
        long_division(c, result, &left, &ten, 0, steps);
        for (unsigned i = 0; i < 4; i++)
            digits[4 * place + i] = mdu_word_bit(&result[1], i);
    }
    return mdu_word_of(digits, 4 * count, false);
}

/* Each digit is the count of the times that its weight can be taken away. */
static mdu_word highest_digit_first(mdu_circuit *c, const mdu_word *a, mdu_reference_steps *steps) {
    mdu_bit digits[MDU_WORD_BITS] = {0};
    mdu_word rest = *a;
    unsigned count = digits_for(mdu_word_length(a));
    for (unsigned place = count; place--;) {
        mdu_wide power = mdu_wide_of(1);
        for (unsigned i = 0; i < place; i++)
            mdu_wide_multiply(&power, power, mdu_wide_of(10));
        mdu_word weight = mdu_word_constant(power), nine = mdu_word_number(9);
        for (unsigned i = 4; i--;) {
            mdu_word part = mdu_word_shifted(&weight, i), less = mdu_word_subtract(c, &rest, &part);
            digits[4 * place + i] = mdu_not(mdu_word_sign(&less));
            less = mdu_word_choice(c, mdu_word_sign(&less), &rest, &less);
            rest = mdu_word_field(&less, 0, mdu_word_length(&part), false);
        }
        mdu_bit state[MDU_WORD_BITS];
        for (unsigned i = 0; i < 4 + mdu_word_length(&rest); i++)
            state[i] = i < 4 ? digits[4 * place + i] : rest.bit[i - 4];
        mdu_word digit = mdu_word_of(state, 4, false);
        note(
            c, steps, state, 4 + mdu_word_length(&rest),
            mdu_and(c, mdu_word_less(c, &rest, &weight), mdu_not(mdu_word_less(c, &nine, &digit))));
    }
    return mdu_word_of(digits, 4 * count, false);
}

unsigned mdu_reference_forms(const mdu_operation *operation) {
    if (operation->kind == MDU_DIGITS)
        return 3;
    if (operation->kind != MDU_PRODUCT)
        return operation->kind == MDU_DIVISION ? 2 * (mdu_word_length(operation->operand) + 1) : 1;
    return 1 + (is_signed(&operation->operand[0]) || is_signed(&operation->operand[1])
                    ? 2 * BY_MAGNITUDES
                    : BY_MAGNITUDES);
}

mdu_bit mdu_reference_applies(mdu_circuit *c, const mdu_operation *operation, unsigned form) {
    const mdu_word *a = &operation->operand[0];
    if (operation->kind != MDU_DIVISION || !form)
        return MDU_TRUE;
    mdu_word top = mdu_word_field(a, mdu_word_length(a) - form / 2, form / 2, false);
    return mdu_word_less(c, &top, &operation->operand[1]);
}

void mdu_reference(mdu_circuit *c, mdu_word result[2], const mdu_operation *operation,
                   unsigned form, mdu_reference_steps *steps) {
    MDU_ASSERT(form < mdu_reference_forms(operation));
    bool swapped = operation->kind == MDU_PRODUCT && form && (form - 1) & SWAPPED;
    const mdu_word *a = &operation->operand[swapped], *b = &operation->operand[!swapped];
    result[1] = mdu_word_number(0);
    if (operation->kind == MDU_PRODUCT)
        result[0] = form ? product_in_steps(c, a, b, form - 1, steps)
                         : mdu_product_by_rows(c, a, b, &result[1]);
    else if (operation->kind == MDU_DIVISION && form % 2)
        division_without_restoring(c, result, a, b, form / 2, steps);
    else if (operation->kind == MDU_DIVISION)
        long_division(c, result, a, b, form / 2, steps);
    else if (operation->kind == MDU_ROOT)
        square_root(c, result, a, steps);
    else
        result[0] = (form == 0   ? digits_by_doubling
                     : form == 1 ? lowest_digit_first
                                 : highest_digit_first)(c, a, steps);
}
