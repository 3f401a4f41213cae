/* Exact sums of products, in 128 bits, and the rule on them. */
#ifndef MDU_LIB_FIXED_LONG_SUM_H
#define MDU_LIB_FIXED_LONG_SUM_H

#include "lib/fixed/type.h"

typedef struct {
    uint64_t low;
    int64_t high;
} long_sum;

INLINE long_sum long_of(int64_t value) {
    return (long_sum){(uint64_t)value, -(int64_t)(value < 0)};
}

INLINE long_sum long_add(long_sum a, long_sum b) {
    uint64_t low = a.low + b.low;
    return (long_sum){low, a.high + b.high + (low < a.low)};
}

INLINE bool long_fits_64_bits(long_sum sum) {
    return sum.high == -(int64_t)(sum.low >> 63);
}

INLINE long_sum long_product(int64_t a, int64_t b, mdu_qtype type) {
    return type_signed(type) ? long_of(a * b) : (long_sum){(uint64_t)a * (uint64_t)b, 0};
}

INLINE uint64_t bias_of(long_sum sum, mdu_detail_rule rule) {
    unsigned f = rule.frac_bits;
    bool decider = RARELY(mdu_detail_goes_by_parity(rule.round)) ? sum.low >> f & 1 : sum.high < 0;
    return mdu_detail_bias(rule.round, f, decider);
}

/* sum / 2^f */
INLINE long_sum round_long(long_sum sum, mdu_detail_rule rule) {
    unsigned f = rule.frac_bits;
    sum = long_add(sum, (long_sum){bias_of(sum, rule), 0});
    return (long_sum){sum.low >> f | (uint64_t)sum.high << 1 << (63 - f), sum.high >> f};
}

INLINE mdu_detail_fitted fit_long(long_sum sum, mdu_detail_rule rule) {
    sum = round_long(sum, rule);
    if (!RARELY(!long_fits_64_bits(sum)))
        return mdu_detail_fit_s64((int64_t)sum.low, rule);
    return (mdu_detail_fitted){rule.saturate ? mdu_detail_limit(sum.high < 0, rule)
                                             : mdu_detail_wrap((uint32_t)sum.low, rule),
                               true};
}

#endif
