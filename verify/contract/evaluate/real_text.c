/* Real numbers from and to decimal text, in any locale. */
#include "verify/contract/evaluate/real.h"

#include <stdio.h>
#include <stdlib.h>

enum {
    MAX_DIGITS = 800,   /* more than any double has, so the rest can only make it inexact */
    MAX_EXPONENT = 340, /* a value further from 1 is beyond the doubles anyway */
    RATIO_DIGITS = 18,  /* fit an mdu_ratio */
    LIMBS = (MAX_DIGITS + MAX_EXPONENT) * 4 / 32 + 8
};

/* limbs * 10^tens * 2^twos, and a little more if it is not exact */
typedef struct {
    uint32_t limb[LIMBS];
    unsigned count;
    int digits, tens, twos;
    bool inexact;
} numeral;

static void multiply_and_add(numeral *n, uint32_t factor, uint64_t carry) {
    for (unsigned i = 0; i < n->count; i++, carry >>= 32)
        n->limb[i] = (uint32_t)(carry += (uint64_t)n->limb[i] * factor);
    if (carry)
        n->limb[n->count++] = (uint32_t)carry;
}

static void divide(numeral *n, uint32_t divisor) {
    uint64_t rest = 0;
    for (unsigned i = n->count; i--; rest %= divisor)
        n->limb[i] = (uint32_t)((rest = rest << 32 | n->limb[i]) / divisor);
    n->count -= !n->limb[n->count - 1];
    n->inexact |= rest != 0;
}

static bool take_digits(mdu_span *text, numeral *n, bool is_fraction) {
    const char *first = text->at;
    for (; mdu_is_digit(mdu_peek(*text, 0)); text->at++) {
        n->tens -= is_fraction;
        if (n->digits == MAX_DIGITS) {
            n->tens++;
            n->inexact |= *text->at != '0';
        } else {
            multiply_and_add(n, 10, mdu_digit_value(*text->at));
            n->digits += n->count != 0;
        }
    }
    return text->at != first;
}

static int take_exponent(mdu_span *text) {
    size_t sign = mdu_is_one_of(mdu_peek(*text, 1), "+-");
    if (mdu_upper(mdu_peek(*text, 0)) != 'E' || !mdu_is_digit(mdu_peek(*text, 1 + sign)))
        return 0;
    bool negative = text->at[1] == '-';
    int exponent = 0;
    for (text->at += 1 + sign; mdu_is_digit(mdu_peek(*text, 0)); text->at++)
        exponent = exponent > 1000000 ? exponent : exponent * 10 + *text->at - '0';
    return negative ? -exponent : exponent;
}

static double value_of(numeral *n) {
    if (!n->count)
        return 0;
    if (abs(n->digits + n->tens) > MAX_EXPONENT)
        return mdu_real_scale(1, n->tens > 0 || n->digits + n->tens > 0 ? 2000 : -2000);
    for (; n->tens > 0; n->tens--)
        multiply_and_add(n, 10, 0);
    /* Each divide by 10 takes less than 4 bits, and 64 must be left. */
    for (; n->tens && (int)n->count < 4 - n->tens / 8; n->twos -= 16)
        multiply_and_add(n, 1 << 16, 0);
    for (; n->tens; n->tens++)
        divide(n, 10);
    mdu_wide top = {{0}};
    unsigned cut = n->count > 3 ? n->count - 3 : 0;
    for (unsigned i = 0; i < cut; i++)
        n->inexact |= n->limb[i] != 0;
    memcpy(top.limb, n->limb + cut, (n->count - cut) * sizeof *n->limb);
    top.limb[0] |= n->inexact;
    bool exact;
    return mdu_real_scale(mdu_real_of_wide(top, &exact), n->twos + 32 * (int)cut);
}

static mdu_ratio ratio_of(const numeral *n) {
    uint64_t top = n->count ? n->limb[0] : 0, bottom = 1;
    top |= n->count > 1 ? (uint64_t)n->limb[1] << 32 : 0;
    if (n->digits > RATIO_DIGITS || n->digits + n->tens > RATIO_DIGITS || -n->tens > RATIO_DIGITS)
        return (mdu_ratio){0};
    for (int i = 0; i < abs(n->tens); i++)
        *(n->tens > 0 ? &top : &bottom) *= 10;
    uint64_t divisor = mdu_common_divisor(top, bottom);
    return (mdu_ratio){(int64_t)(top / divisor), (int64_t)(bottom / divisor)};
}

bool mdu_take_decimal(mdu_span *text, double *value, mdu_ratio *exact) {
    numeral n = {.count = 0};
    mdu_span rest = *text;
    bool any = take_digits(&rest, &n, false);
    if (!mdu_span_begins(rest, "..") && mdu_take(&rest, '.'))
        any |= take_digits(&rest, &n, true);
    if (!any)
        return false;
    n.tens += take_exponent(&rest);
    if (exact)
        *exact = ratio_of(&n);
    *value = value_of(&n);
    *text = rest;
    return true;
}

char *mdu_real_spell(char text[MDU_REAL_TEXT], double x, mdu_format format) {
    char local[MDU_REAL_TEXT];
    if (!mdu_real_is_finite(x)) {
        snprintf(text, MDU_REAL_TEXT, "%s", mdu_real_is_nan(x) ? "nan" : x < 0 ? "-inf" : "inf");
        return text;
    }
    format.rounding = MDU_TO_NEAREST;
    for (int digits = 1; digits <= 17; digits++) {
        snprintf(local, sizeof local, "%.*g", digits, x);
        double back = strtod(local, NULL);
        bool is_short = fabs(x) >= 1 && fabs(x) < 1e9 && strchr(local, 'e');
        if (!is_short &&
            (back == x || (format.kind == MDU_AS_FLOAT && mdu_float_round(back, format) == x)))
            break;
    }
    size_t length = 0;
    for (const char *c = local; *c; c++) {
        if (mdu_is_digit(*c) || mdu_is_one_of(*c, "+-e"))
            text[length++] = *c;
        else if (length && text[length - 1] != '.')
            text[length++] = '.';
    }
    text[length] = '\0';
    if (!strpbrk(text, ".e"))
        snprintf(text + length, MDU_REAL_TEXT - length, ".0");
    return text;
}
