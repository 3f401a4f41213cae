/* The FIR filters. */
#include "lib/fixed/fir_kernel.h"
#include "lib/fixed/long_sum.h"

INLINE size_t plain_filter(FIR_PARAMETERS, mdu_qtype type) {
    ptrdiff_t misfits = 0;
    for (size_t i = 0; i < n; i++) {
        long_sum sum = {0, 0};
        for (size_t k = 0; k < tap_count; k++)
            sum = long_add(sum, long_product(get_value(taps, k, type),
                                             get_value(x, i + tap_count - 1 - k, type), type));
        misfits += put_result(out, i, fit_long(sum, rule_of(options, type)), type);
    }
    return (size_t)misfits;
}

// NOLINTBEGIN(bugprone-macro-parentheses): T is a type
#define DEFINE_CALLS(S, T, type)                                                                   \
    static size_t plain_##S(FIR_PARAMETERS) {                                                      \
        return plain_filter(out, x, taps, tap_count, n, options, type);                            \
    }                                                                                              \
    DEFINE_ROW(fir_kernel, qfir_##S, INTEGERS, plain_##S)                                          \
    ptrdiff_t mdu_qfir_##S##_batch(T *out, const T *x, const T *taps, size_t tap_count, size_t n,  \
                                   mdu_qformat q) {                                                \
        mdu_detail_rule rule;                                                                      \
        if (!mdu_detail_read_format(&rule, q, type, MDU_DETAIL_MANY_FRAC_BITS))                    \
            return MDU_ERR_FORMAT;                                                                 \
        fir_kernel *run = tap_count - 1 < MOST_VECTOR_TAPS && rule.round <= MDU_ROUND_HALF_EVEN    \
                              ? qfir_##S##_row[tier_in_use()]                                      \
                              : plain_##S;                                                         \
        return (ptrdiff_t)run(out, x, taps, tap_count, n, options_of(rule, 0));                    \
    }
// NOLINTEND(bugprone-macro-parentheses)
EACH_QTYPE(DEFINE_CALLS)
