/* Decimal text to fixed point, exactly, in time that is linear in the text's length. */
#include "lib/fixed/type.h"

#include <string.h>

/* More zeros than this, between the digits and the point, change nothing: 10^64 is 0 mod 2^64. */
enum {
    MOST_ZEROS = 64
};

typedef struct {
    const char *digits; /* with the text's own point among them */
    int64_t before_point, count;
    int64_t whole_count; /* before_point, moved by the exponent */
    bool negative;
} decimal;

static int64_t skip_digits(const char **text) {
    size_t count = strspn(*text, "0123456789");
    *text += count;
    return (int64_t)count;
}

static bool skip_sign(const char **text) {
    bool negative = **text == '-';
    *text += negative || **text == '+';
    return negative;
}

static bool scan_exponent(decimal *d, const char *text) {
    bool negative = skip_sign(&text);
    const char *digit = text;
    if (!skip_digits(&text) || *text)
        return false;
    int64_t exponent = 0, most = d->count + MOST_ZEROS;
    for (; *digit && exponent < most; digit++)
        exponent = exponent * 10 + (*digit - '0');
    if (exponent > most)
        exponent = most;
    d->whole_count += negative ? -exponent : exponent;
    return true;
}

static bool scan(decimal *d, const char *text) {
    d->negative = skip_sign(&text);
    d->digits = text;
    d->whole_count = d->count = d->before_point = skip_digits(&text);
    if (*text == '.') {
        text++;
        d->count += skip_digits(&text);
    }
    if (!d->count)
        return false;
    return *text == 'e' || *text == 'E' ? scan_exponent(d, text + 1) : !*text;
}

static uint64_t digit_at(const decimal *d, int64_t i) {
    return i < 0 || i >= d->count ? 0 : (uint64_t)(d->digits[i + (i >= d->before_point)] - '0');
}

/*
 * The fraction is taken from its last digit to its first, in halves of the last place. Flooring at
 * each step gives the floor of the whole, and any remainder on the way makes it inexact.
 */
static mdu_detail_exact value_of(const decimal *d, unsigned frac_bits) {
    uint64_t whole = 0, halves = 0;
    bool huge = false, inexact = false;
    for (int64_t i = 0; i < d->whole_count; i++) {
        whole = whole * 10 + digit_at(d, i);
        huge |= whole > UINT32_MAX;
    }
    for (int64_t i = d->count - 1; i >= d->whole_count; i--) {
        halves += digit_at(d, i) << (frac_bits + 1);
        inexact |= halves % 10 != 0;
        halves /= 10;
    }
    unsigned rest = (halves & 1 ? MDU_DETAIL_REST_HALF : MDU_DETAIL_REST_NONE) + (unsigned)inexact;
    return (mdu_detail_exact){whole << frac_bits | halves >> 1, rest, d->negative, huge};
}

static ptrdiff_t parse(void *out, const char *text, mdu_qformat format, mdu_qtype type) {
    decimal d;
    mdu_detail_rule rule;
    if (!mdu_detail_read_format(&rule, format, type, MDU_DETAIL_FEW_FRAC_BITS))
        return MDU_ERR_FORMAT;
    if (!text || !scan(&d, text))
        return MDU_ERR_SYNTAX;
    return put_result(out, 0, mdu_detail_fit_exact(value_of(&d, rule.frac_bits), rule), type);
}

#define DEFINE_CALL(name, T, type)                                                                 \
    ptrdiff_t name(T(*out), const char *text, mdu_qformat q) {                                     \
        return parse(out, text, q, type);                                                          \
    }
DEFINE_CALL(mdu_qparse_s8, int8_t, MDU_QTYPE_S8)
DEFINE_CALL(mdu_qparse_u8, uint8_t, MDU_QTYPE_U8)
DEFINE_CALL(mdu_qparse_s16, int16_t, MDU_QTYPE_S16)
DEFINE_CALL(mdu_qparse_u16, uint16_t, MDU_QTYPE_U16)
DEFINE_CALL(mdu_qparse_s24, int32_t, MDU_QTYPE_S24)
DEFINE_CALL(mdu_qparse_u24, uint32_t, MDU_QTYPE_U24)
DEFINE_CALL(mdu_qparse_s32, int32_t, MDU_QTYPE_S32)
DEFINE_CALL(mdu_qparse_u32, uint32_t, MDU_QTYPE_U32)
