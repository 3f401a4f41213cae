/* Multi-step division: each step's remainder stays in Y, below X, so no step overflows. */
#include <mdu/arith.h>
#include <mdu/detail/pulse.h>

/* Divides `count` more bytes from `at`, and returns the new Y. */
MDU_DETAIL_INLINE uint32_t step(uint8_t *quotient, const uint8_t *dividend, size_t at,
                                unsigned count, uint32_t y, uint32_t divisor) {
    const uint8_t *from = dividend + at;
    uint32_t z = count == 1 ? *from
                            : (uint32_t)from[0] << 24 | (uint32_t)from[1] << 16 |
                                  (uint32_t)from[2] << 8 | from[3];
    mdu_detail_quotient divided =
        mdu_detail_divide_short((uint64_t)y << 8 * count | z, divisor, 32);
    for (unsigned i = 0; quotient && i < count; i++)
        quotient[at + i] = (uint8_t)(divided.whole >> 8 * (count - 1 - i));
    return divided.remainder;
}

mdu_status mdu_div_long(uint8_t *quotient, uint32_t *remainder, const uint8_t *dividend,
                        uint32_t divisor, size_t n, unsigned bits) {
    if (!mdu_detail_is_width(bits) || divisor > mdu_detail_mask(bits) || (n && !dividend))
        return MDU_ERR_ARGUMENT;
    if (!divisor)
        return MDU_ERR_DIVIDE_BY_ZERO;

    /* The width of a step changes no result, so after a few bytes the steps take 32 bits. */
    uint32_t y = 0;
    size_t at = 0;
    for (; at < n % 4; at++)
        y = step(quotient, dividend, at, 1, y, divisor);
    for (; at < n; at += 4)
        y = step(quotient, dividend, at, 4, y, divisor);
    if (remainder)
        *remainder = y;
    return MDU_OK;
}
