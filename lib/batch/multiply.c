/* The MDU's multiply on arrays. A width's second case is for one X. */
#include "lib/batch/calls.h"

#ifdef TIER
#include "lib/batch/products_per_tier.h"
#include "lib/loop/steps_per_tier.h"

/* Which arrays a copy of the loop has. */
typedef struct {
    bool one_x, y, y_out, z_out;
} multiply_arrays;

INLINE void multiply_vector(arrays r, size_t at, vec one_x, unsigned bits, multiply_arrays has) {
    vec x = has.one_x ? one_x : load_b(r, at, 0), z = load_a(r, at, 0);
    vec y = has.y ? load_c(r, at, 0) : V_ZERO;
    /* A second load gives the odd 32-bit lanes for free, but on AVX-512. */
    if (bits == 8 || (has.y_out && (bits < 32 || VEC_HAS_MASKS))) {
        x = has.one_x ? x : v_opaque(x);
        z = v_opaque(z);
    }
    if (!has.y_out) {
        v_store(r.out + at, multiply_low(x, z, y, bits));
        return;
    }
    vec_pair result = multiply(x, z, has.y ? v_opaque(y) : V_ZERO, has.y, bits);
    v_store(r.second_out + at, result.y);
    if (has.z_out)
        v_store(r.out + at, result.z);
}

INLINE void multiply_vectors(const job *j, unsigned bits, multiply_arrays has) {
    arrays r = arrays_of(j);
    vec one_x = v_splat(j->number, lane_bits(bits));
    size_t end = whole_vectors(j, element_size(bits));
    if (has.y_out && (bits == 24 || (bits == 8 && has.z_out))) { /* long steps gain only bulk */
        for (size_t at = 0; at < end; at += VEC_BYTES)
            multiply_vector(r, at, one_x, bits, has);
        return;
    }
    PARTLY_UNROLLED
    for (size_t at = 0; at < end; at += VEC_BYTES)
        multiply_vector(r, at, one_x, bits, has);
}

INLINE void multiply_into_outputs(const job *j, unsigned bits, bool one_x, bool y) {
    if (j->out && j->second_out)
        multiply_vectors(j, bits, (multiply_arrays){one_x, y, true, true});
    else if (j->second_out)
        multiply_vectors(j, bits, (multiply_arrays){one_x, y, true, false});
    else if (j->out)
        multiply_vectors(j, bits, (multiply_arrays){one_x, y, false, true});
}

INLINE progress multiply_any_arrays(const job *j, unsigned bits, bool one_x) {
    size_t done = whole_vectors(j, element_size(bits)) / element_size(bits);
    if (j->c)
        multiply_into_outputs(j, bits, one_x, true);
    else
        multiply_into_outputs(j, bits, one_x, false);
    return (progress){done, 0};
}

#define MULTIPLY_KERNELS(bits, T)                                                                  \
    KERNEL(multiply_each##bits) {                                                                  \
        return multiply_any_arrays(j, bits, false);                                                \
    }                                                                                              \
    KERNEL(multiply_by##bits) {                                                                    \
        return multiply_any_arrays(j, bits, true);                                                 \
    }
EACH_WIDTH(MULTIPLY_KERNELS)

#define MULTIPLY_CASES(bits, T) {multiply_each##bits, NULL}, {multiply_by##bits, NULL},
TIER_ENTRY(multiply) = {EACH_WIDTH(MULTIPLY_CASES)};

#elif !defined(KERNELS_ONLY)
// NOLINTBEGIN(bugprone-macro-parentheses): T is a type
#define DEFINE_CALLS(batch, by, bits, T)                                                           \
    static size_t plain##bits(const job *j) {                                                      \
        return each_element(j, bits, false);                                                       \
    }                                                                                              \
    void batch(T *y_out, T *z_out, const T *x, const T *z, const T *y, size_t n) {                 \
        job j = {.out = z_out, .second_out = y_out, .a = z, .b = x, .c = y, .n = n};               \
        run_job(&j, multiply_row(), WIDTH_CASE(bits, 0), plain##bits,                              \
                shape_of_elements(sizeof(T), 0, NO_DIVISOR));                                      \
    }                                                                                              \
    void by(T *y_out, T *z_out, T x, const T *z, const T *y, size_t n) {                           \
        job j = {.out = z_out, .second_out = y_out, .a = z, .number = x, .c = y, .n = n};          \
        run_job(&j, multiply_row(), WIDTH_CASE(bits, 1), plain##bits,                              \
                shape_of_elements(sizeof(T), 0, NO_DIVISOR));                                      \
    }
// NOLINTEND(bugprone-macro-parentheses)
DEFINE_CALLS(mdu_mul8_batch, mdu_mul8_by, 8, uint8_t)
DEFINE_CALLS(mdu_mul16_batch, mdu_mul16_by, 16, uint16_t)
DEFINE_CALLS(mdu_mul24_batch, mdu_mul24_by, 24, uint32_t)
DEFINE_CALLS(mdu_mul32_batch, mdu_mul32_by, 32, uint32_t)
#endif
