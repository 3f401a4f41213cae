/*
 * A tier's fixed-point table. The including file defines TIER_FIXED and the inline function
 * fixed_arrays, which is compiled here once for each type and operation.
 */

#define DEFINE_KERNELS(S, T, type)                                                                 \
    static ptrdiff_t mul_##S(void *out, const void *a, const void *b, size_t n,                    \
                             fixed_options options) {                                              \
        return fixed_arrays(out, a, b, n, options, type, false);                                   \
    }                                                                                              \
    static ptrdiff_t div_##S(void *out, const void *a, const void *b, size_t n,                    \
                             fixed_options options) {                                              \
        return fixed_arrays(out, a, b, n, options, type, true);                                    \
    }
EACH_QTYPE(DEFINE_KERNELS)

#define LIST_KERNELS(S, T, type) [type] = {mul_##S, div_##S},
const mdu_fixed_kernels TIER_FIXED[QTYPES] = {EACH_QTYPE(LIST_KERNELS)};
