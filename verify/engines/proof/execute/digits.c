/*
 * Sums of bcd() values, worked out in decimal beside their binary form. A solver cannot see through
 * the conversions in `bcd(s) == bcd(a) + bcd(b)`, but it compares two decimal adders at once.
 */
#include "verify/engines/proof/execute/formula.h"

enum {
    DIGITS = MDU_DECIMAL_BITS / 4
};

static mdu_bit sign_of(const mdu_digits *a) {
    return a->bit[MDU_DECIMAL_BITS - 1];
}

static mdu_digits sum_of(mdu_circuit *c, mdu_digits a, const mdu_digits *b, bool subtract) {
    mdu_bit carry = subtract;
    for (unsigned at = 0; at < MDU_DECIMAL_BITS; at += 4)
        carry = mdu_add_digit(c, a.bit + at, a.bit + at, b->bit + at, carry, subtract);
    return a;
}

static mdu_digits either(mdu_circuit *c, mdu_bit selector, mdu_digits then,
                         const mdu_digits *otherwise) {
    for (unsigned i = 0; i < MDU_DECIMAL_BITS; i++)
        then.bit[i] = mdu_choice(c, selector, then.bit[i], otherwise->bit[i]);
    return then;
}

static mdu_digits negated_if(mdu_circuit *c, mdu_bit condition, const mdu_digits *a) {
    return either(c, condition, sum_of(c, (mdu_digits){0}, a, true), a);
}

/* k for the constant 10^k, and otherwise DIGITS. */
static unsigned power_of_ten(const mdu_digits *a) {
    unsigned ones = 0, at = 0;
    for (unsigned i = 0; i < MDU_DECIMAL_BITS; i++) {
        ones += a->bit[i] != MDU_FALSE;
        at = a->bit[i] != MDU_FALSE ? i : at;
    }
    return ones == 1 && at % 4 == 0 && a->bit[at] == MDU_TRUE ? at / 4 : DIGITS;
}

static mdu_digits divided(mdu_circuit *c, const mdu_digits *a, unsigned places,
                          bool wants_remainder) {
    mdu_digits magnitude = negated_if(c, sign_of(a), a), part = {0};
    memcpy(part.bit, magnitude.bit + (wants_remainder ? 0 : 4 * places),
           4 * (wants_remainder ? places : DIGITS - places) * sizeof *part.bit);
    return negated_if(c, sign_of(a), &part);
}

/* False if the operation has no decimal form. */
static bool operate(mdu_circuit *c, mdu_digits *result, const mdu_digits *a, const mdu_digits *b,
                    unsigned op) {
    if (op == MDU_OP_ADD || op == MDU_OP_SUBTRACT) {
        *result = sum_of(c, *a, b, op == MDU_OP_SUBTRACT);
        return true;
    }
    bool swaps = op == MDU_OP_MULTIPLY && power_of_ten(b) == DIGITS;
    unsigned places = power_of_ten(swaps ? a : b);
    if (places == DIGITS)
        return false;
    if (op == MDU_OP_MULTIPLY)
        memcpy(result->bit + 4 * places, (swaps ? b : a)->bit,
               4 * (DIGITS - places) * sizeof *a->bit);
    else if (op == MDU_OP_DIVIDE || op == MDU_OP_REMAINDER)
        *result = divided(c, a, places, op == MDU_OP_REMAINDER);
    return op == MDU_OP_MULTIPLY || op == MDU_OP_DIVIDE || op == MDU_OP_REMAINDER;
}

/* Of a constant, or of a value below 8 such as a carry. */
static mdu_digits plain_digits(const mdu_word *word) {
    mdu_digits result = {.source = MDU_PLAIN_DIGITS};
    mdu_wide value = {{0}};
    if (mdu_word_sign(word) != MDU_FALSE || (word->width > 4 && !mdu_word_is_constant(word)))
        return (mdu_digits){0};
    if (word->width <= 4) {
        memcpy(result.bit, word->bit, word->width * sizeof *word->bit);
        return result;
    }
    for (unsigned i = 0; i < word->width; i++)
        value.limb[i / 32] |= word->bit[i] << i % 32;
    mdu_op_apply(&value, MDU_OP_TOBCD, 0);
    for (unsigned i = 0; i < MDU_DECIMAL_BITS; i++)
        result.bit[i] = mdu_wide_field(&value, i, 1);
    return result;
}

mdu_digits mdu_digits_of(mdu_circuit *c, const mdu_word *word, const mdu_formula *operands,
                         unsigned op) {
    mdu_digits result = {0};
    if (word->width > MDU_MAX_DIGITS_BITS)
        return result;
    if (operands && op == MDU_OP_BCD) {
        result.source = MDU_BCD_DIGITS;
        for (unsigned i = 0; i < MDU_DECIMAL_BITS; i++)
            result.bit[i] = mdu_word_bit(&operands->word, i);
        return result;
    }
    if (!operands || mdu_op_arity(op) < 2)
        return plain_digits(word);
    const mdu_digits *b = &operands[mdu_op_arity(op) - 1].digits,
                     *a = &operands[mdu_op_arity(op) - 2].digits;
    if (a->source && b->source && op == MDU_OP_CHOOSE)
        result = either(c, mdu_word_nonzero(c, &operands->word), *a, b);
    else if (!a->source || !b->source || !operate(c, &result, a, b, op))
        return plain_digits(word);
    result.source = a->source > b->source ? a->source : b->source;
    return result;
}

bool mdu_apply_to_digits(mdu_circuit *c, mdu_word *result, mdu_formula *operands, unsigned op) {
    const mdu_digits *a = &operands->digits, *b = &operands[mdu_op_arity(op) - 1].digits;
    if (!a->source || !b->source || (a->source != MDU_BCD_DIGITS && b->source != MDU_BCD_DIGITS))
        return false;
    mdu_word x = mdu_word_of(a->bit, MDU_DECIMAL_BITS, true),
             y = mdu_word_of(b->bit, MDU_DECIMAL_BITS, true);
    mdu_bit holds;
    if (op == MDU_OP_TOBCD) {
        operands->fault = mdu_or(c, operands->fault, sign_of(a));
        *result = x;
        return true;
    }
    if (op == MDU_OP_EQUAL || op == MDU_OP_NOT_EQUAL) /* packed digits keep the numbers' order */
        holds = mdu_word_equal(c, &x, &y) ^ (op != MDU_OP_EQUAL);
    else if (op == MDU_OP_LESS || op == MDU_OP_GREATER_EQUAL)
        holds = mdu_word_less(c, &x, &y) ^ (op != MDU_OP_LESS);
    else if (op == MDU_OP_GREATER || op == MDU_OP_LESS_EQUAL)
        holds = mdu_word_less(c, &y, &x) ^ (op != MDU_OP_GREATER);
    else
        return false;
    *result = mdu_word_of(&holds, 1, false);
    return true;
}

bool mdu_pick_digit(mdu_circuit *c, mdu_word *result, const mdu_formula *operands, unsigned op) {
    mdu_digits part = {0};
    if ((op != MDU_OP_DIVIDE && op != MDU_OP_REMAINDER) || !operands[0].digits.source ||
        !operands[1].digits.source ||
        !operate(c, &part, &operands[0].digits, &operands[1].digits, op))
        return false;
    *result = mdu_word_of(part.bit, MDU_DECIMAL_BITS, false);
    return mdu_word_length(result) <= 4;
}
