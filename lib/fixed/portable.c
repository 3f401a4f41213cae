/* The fixed-point kernels in plain C, for any CPU: the rule for one value, in a loop. */
#include "lib/fixed/exact.h"
#include "lib/fixed/kernels.h"

INLINE ptrdiff_t each_value(void *out, const void *a, const void *b, size_t n,
                            fixed_options options, mdu_qtype type, bool divide, mdu_round round) {
    mdu_qformat format = {frac_bits_of(options), round, saturates(options)};
    ptrdiff_t misfits = 0;
    for (size_t i = 0; i < n; i++) {
        int64_t x = get_value(a, i, type), y = get_value(b, is_by(options) ? 0 : i, type);
        fitted result = divide ? fit_quotient(x, y, format, type) : fit_product(x, y, format, type);
        misfits += put_result(out, i, result, type);
    }
    return misfits;
}

INLINE ptrdiff_t fixed_arrays(void *out, const void *a, const void *b, size_t n,
                              fixed_options options, mdu_qtype type, bool divide) {
    return WITH_ROUNDING(round_of(options), type, each_value, out, a, b, n, options, type, divide);
}

#define TIER_FIXED mdu_scalar_fixed
#include "lib/fixed/table.h"
