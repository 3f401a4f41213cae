/* The public multiplies and divides. Those on arrays jump to the kernel of the tier in use. */
#include "lib/fixed/exact.h"
#include "lib/fixed/kernels.h"

/* For a NULL output: the results go to scratch, a piece at a time. */
__attribute__((noinline)) static ptrdiff_t count_only(fixed_kernel *kernel, size_t element,
                                                      const uint8_t *a, const uint8_t *b, size_t n,
                                                      fixed_options options) {
    enum {
        PIECE = 256
    };
    uint32_t scratch[PIECE];
    ptrdiff_t misfits = 0;
    for (size_t i = 0; i < n; i += PIECE)
        misfits += kernel(scratch, a + i * element, options.by ? b : b + i * element,
                          n - i < PIECE ? n - i : PIECE, options);
    return misfits;
}

INLINE ptrdiff_t on_arrays(void *out, const void *a, const void *b, size_t n, mdu_qformat format,
                           mdu_qtype type, bool divide, bool by) {
    if (!format_is_valid(format, type))
        return MDU_ERR_FORMAT;
    const mdu_fixed_kernels *kernels = &mdu_kernels_in_use()->fixed[type];
    fixed_kernel *kernel = divide ? kernels->div : kernels->mul;
    fixed_options options = {(uint8_t)format.frac_bits, (uint8_t)format.round, format.saturate, by};
    return out ? kernel(out, a, b, n, options)
               : count_only(kernel, type_lane(type) / 8, a, b, n, options);
}

INLINE ptrdiff_t on_values(void *out, uint32_t a, uint32_t b, mdu_qformat format, mdu_qtype type,
                           bool divide) {
    if (!format_is_valid(format, type))
        return MDU_ERR_FORMAT;
    int64_t x = wrap_to(a, type), y = wrap_to(b, type);
    return put_result(
        out, 0, divide ? fit_quotient(x, y, format, type) : fit_product(x, y, format, type), type);
}

/* mdu_qmul_S and mdu_qdiv_S, each with _batch and _by. */
#define DEFINE_FORMS(name, T, type, divide)                                                        \
    ptrdiff_t name(T(*out), T a, T b, mdu_qformat q) {                                             \
        return on_values(out, (uint32_t)a, (uint32_t)b, q, type, divide);                          \
    }                                                                                              \
    ptrdiff_t name##_batch(T(*out), const T *a, const T *b, size_t n, mdu_qformat q) {             \
        return on_arrays(out, a, b, n, q, type, divide, false);                                    \
    }                                                                                              \
    ptrdiff_t name##_by(T(*out), const T *a, T b, size_t n, mdu_qformat q) {                       \
        return on_arrays(out, a, &b, n, q, type, divide, true);                                    \
    }
#define DEFINE_CALLS(S, T, type)                                                                   \
    DEFINE_FORMS(mdu_qmul_##S, T, type, false)                                                     \
    DEFINE_FORMS(mdu_qdiv_##S, T, type, true)
EACH_QTYPE(DEFINE_CALLS)
