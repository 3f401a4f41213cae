/* The public multiplies and divides. Those on arrays jump to the kernel of the tier in use. */
#include "lib/fixed/exact.h"
#include "lib/fixed/kernels.h"

INLINE fixed_kernel *kernel_of(const mdu_kernels *tier, mdu_qtype type, bool divide) {
    return divide ? tier->fixed[type].div : tier->fixed[type].mul;
}

/*
 * The process's first call, and any with a NULL output, whose results go to scratch a piece at a
 * time. With these apart, the others need no stack frame.
 */
__attribute__((noinline, cold)) static ptrdiff_t rare_call(void *out, const uint8_t *a,
                                                           const uint8_t *b, size_t n,
                                                           fixed_options options,
                                                           unsigned type_and_divide) {
    enum {
        PIECE = 256
    };
    mdu_qtype type = (mdu_qtype)(type_and_divide / 2);
    fixed_kernel *kernel = kernel_of(mdu_kernels_in_use(), type, type_and_divide % 2);
    if (out)
        return kernel(out, a, b, n, options);
    uint32_t scratch[PIECE];
    size_t element = type_lane(type) / 8;
    ptrdiff_t misfits = 0;
    for (size_t i = 0; i < n; i += PIECE)
        misfits += kernel(scratch, a + i * element, is_by(options) ? b : b + i * element,
                          n - i < PIECE ? n - i : PIECE, options);
    return misfits;
}

INLINE ptrdiff_t on_arrays(void *out, const void *a, const void *b, size_t n, mdu_qformat format,
                           mdu_qtype type, bool divide, bool by) {
    if (!format_is_valid(format, type))
        return MDU_ERR_FORMAT;
    const mdu_kernels *tier = atomic_load_explicit(&mdu_chosen_kernels, memory_order_relaxed);
    fixed_options options = options_of(format, by);
    return tier && out ? kernel_of(tier, type, divide)(out, a, b, n, options)
                       : rare_call(out, a, b, n, options, 2 * (unsigned)type + divide);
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
