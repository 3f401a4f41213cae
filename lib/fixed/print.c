/* Fixed point to the shortest decimal text that parses back. */
#include "lib/fixed/type.h"

#include <string.h>

/* A magnitude of digits / 10^decimals. */
typedef struct {
    uint64_t digits;
    unsigned decimals;
} decimal;

/*
 * Adds a decimal at a time, until the text just below or just above the value rounds to it; where
 * both do, the nearer one stands. They lie `below` and `above` last places away, over `scale`.
 * Ten decimals always do, since 10^10 > 2^33.
 */
static decimal shortest(bool negative, uint64_t size, mdu_detail_rule rule) {
    uint64_t one = UINT64_C(1) << rule.frac_bits, below = size & (one - 1);
    decimal d = {size >> rule.frac_bits, 0};
    for (uint64_t scale = 1; below; scale *= 10) {
        uint64_t above = one - below;
        mdu_detail_exact lower = {size - 1, mdu_detail_rest(scale - below, scale), negative, false};
        mdu_detail_exact upper = {size, mdu_detail_rest(above, scale), negative, false};
        bool lower_serves = below < scale && mdu_detail_rounds_outward(lower, rule.round);
        bool upper_serves = above < scale && !mdu_detail_rounds_outward(upper, rule.round);
        if (lower_serves || upper_serves) {
            d.digits += upper_serves && (!lower_serves || above < below + (d.digits & 1));
            break;
        }
        d = (decimal){d.digits * 10 + (below * 10 >> rule.frac_bits), d.decimals + 1};
        below = below * 10 & (one - 1);
    }
    return d;
}

static ptrdiff_t print(char *text, size_t size, int64_t value, mdu_qformat format, mdu_qtype type) {
    mdu_detail_rule rule;
    if (!mdu_detail_read_format(&rule, format, type, MDU_DETAIL_FEW_FRAC_BITS | MDU_DETAIL_NO_WORD))
        return MDU_ERR_FORMAT;
    decimal d = shortest(value < 0, mdu_detail_magnitude(value), rule);
    char buffer[MDU_QTEXT_SIZE], *end = buffer + sizeof buffer - 1, *start = end;
    *end = '\0';
    for (unsigned place = 0; d.digits || place <= d.decimals; place++, d.digits /= 10) {
        if (place && place == d.decimals)
            *--start = '.';
        *--start = (char)('0' + d.digits % 10);
    }
    if (value < 0)
        *--start = '-';
    size_t length = (size_t)(end - start);
    if (!text || size <= length)
        return MDU_ERR_BUFFER;
    memcpy(text, start, length + 1);
    return (ptrdiff_t)length;
}

#define DEFINE_CALL(name, T, type)                                                                 \
    ptrdiff_t name(char *text, size_t size, T a, mdu_qformat q) {                                  \
        return print(text, size, get_value(&a, 0, type), q, type);                                 \
    }
DEFINE_CALL(mdu_qprint_s8, int8_t, MDU_QTYPE_S8)
DEFINE_CALL(mdu_qprint_u8, uint8_t, MDU_QTYPE_U8)
DEFINE_CALL(mdu_qprint_s16, int16_t, MDU_QTYPE_S16)
DEFINE_CALL(mdu_qprint_u16, uint16_t, MDU_QTYPE_U16)
DEFINE_CALL(mdu_qprint_s24, int32_t, MDU_QTYPE_S24)
DEFINE_CALL(mdu_qprint_u24, uint32_t, MDU_QTYPE_U24)
DEFINE_CALL(mdu_qprint_s32, int32_t, MDU_QTYPE_S32)
DEFINE_CALL(mdu_qprint_u32, uint32_t, MDU_QTYPE_U32)
