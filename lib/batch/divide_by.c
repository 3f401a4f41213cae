/* The MDU's divide on arrays, by one X that is not 0. A width's second case is for no Y. */
#include "lib/batch/calls.h"

#ifdef TIER
#include "lib/batch/one_divisor_per_tier.h"
#include "lib/batch/reciprocal_per_tier.h"
#include "lib/loop/steps_per_tier.h"

INLINE void clear_flags(arrays r, size_t count) {
    if (RARELY(r.overflow))
        memset(r.overflow, 0, count);
}

/* It stops before a block with an overflow. */
INLINE progress divide_blocks_by(const job *j, unsigned bits, divisor_kind kind) {
    unsigned lane = lane_bits(bits);
    bool floats = bits > 16 && kind == FIXED_X;
    fp_state saved = floats ? fp_enter(FP_NEAREST) : (fp_state){0};
    prepared_x d = prepare_divisor(j->number, bits, kind);
    arrays r = arrays_of(j);
    size_t end = whole_blocks(j, lane / 8), at = 0;
    for (; at < end; at += BLOCK_BYTES) {
        vec y[BLOCK_VECTORS], largest = V_ZERO;
        UNROLLED
        for (size_t i = 0; i < BLOCK_VECTORS; i++) {
            y[i] = v_opaque(v_trim(load_c(r, at, i), bits));
            largest = i ? v_max(largest, y[i], lane) : y[i];
        }
        if (RARELY(mask_any(v_ge(largest, d.x, lane))))
            break;
        UNROLLED
        for (size_t i = 0; i < BLOCK_VECTORS; i++) {
            vec_pair result =
                divide_by(y[i], v_opaque(v_trim(load_a(r, at, i), bits)), &d, bits, kind);
            v_store(r.second_out + at + i * VEC_BYTES, result.y);
            v_store(r.out + at + i * VEC_BYTES, result.z);
        }
    }
    if (floats)
        fp_leave(saved);
    clear_flags(r, at / (lane / 8));
    return (progress){at / (lane / 8), 0};
}

INLINE progress divide_by_fast_pass(const job *j, unsigned bits) {
    divisor_kind kind = kind_of(j->number, bits);
    return kind == POWER_OF_TWO            ? divide_blocks_by(j, bits, POWER_OF_TWO)
           : bits == 16 && kind == SMALL_X ? divide_blocks_by(j, bits, SMALL_X)
           : bits != 24 && kind == LARGE_X ? divide_blocks_by(j, bits, LARGE_X)
                                           : divide_blocks_by(j, bits, FIXED_X);
}

/* Overflows and the ends of arrays go to the kernel that takes an X for each element. */
INLINE progress divide_by_copies(const job *j, unsigned bits) {
    vec copies[1024 / VEC_BYTES], x = v_splat(j->number, lane_bits(bits));
    job each = *j;
    each.b = copies;
    each.n = j->n < sizeof copies / element_size(bits) ? j->n : sizeof copies / element_size(bits);
    for (size_t i = 0; i * VEC_BYTES < each.n * element_size(bits); i++)
        copies[i] = x;
    return PASTE(mdu_divide_, TIER)[WIDTH_CASE(bits, 0)].general(&each);
}

/* How Z alone is divided. */
typedef enum {
    BY_SHIFT,
    BY_RECIPROCAL,
    BY_RECIPROCAL_AND_INCREMENT
} z_method;

INLINE void divide_z_vectors(const job *j, reciprocal by, unsigned bits, z_method method,
                             bool remainders) {
    unsigned lane = lane_bits(bits), product_lane = lane == 8 ? 16 : lane;
    arrays r = arrays_of(j);
    vec x = v_splat(j->number, product_lane), below_x = v_splat(j->number - 1, lane);
    size_t end = whole_vectors(j, lane / 8);
    PARTLY_UNROLLED
    for (size_t at = 0; at < end; at += VEC_BYTES) {
        vec z = v_trim(load_a(r, at, 0), bits);
        z = remainders ? v_opaque(z) : z;
        vec quotient =
            method == BY_SHIFT
                ? v_shr(z, by.shift, lane)
                : divide_by_reciprocal(z, by, lane, method == BY_RECIPROCAL_AND_INCREMENT);
        v_store(r.out + at, quotient);
        /* No byte's product is above its dividend, so none carries into the next. */
        if (remainders)
            v_store(r.second_out + at, method == BY_SHIFT
                                           ? z & below_x
                                           : v_sub(z, v_mullo(quotient, x, product_lane), lane));
    }
}

INLINE void divide_z_into(const job *j, unsigned bits, bool remainders) {
    uint32_t x = j->number;
    if (!(x & (x - 1))) {
        divide_z_vectors(j, (reciprocal){.shift = mdu_detail_log2(x)}, bits, BY_SHIFT, remainders);
        return;
    }
    reciprocal by = reciprocal_of(x, lane_bits(bits), bits == 24);
    if (by.increments)
        divide_z_vectors(j, by, bits, BY_RECIPROCAL_AND_INCREMENT, remainders);
    else
        divide_z_vectors(j, by, bits, BY_RECIPROCAL, remainders);
}

INLINE progress divide_z_by(const job *j, unsigned bits) {
    size_t done = whole_vectors(j, element_size(bits)) / element_size(bits);
    if (j->second_out)
        divide_z_into(j, bits, true);
    else
        divide_z_into(j, bits, false);
    clear_flags(arrays_of(j), done);
    return (progress){done, 0};
}

#define DIVIDE_BY_KERNELS(bits, T)                                                                 \
    KERNEL(divide_by_copies##bits) {                                                               \
        return divide_by_copies(j, bits);                                                          \
    }                                                                                              \
    KERNEL(divide_by_fast_pass##bits) {                                                            \
        return divide_by_fast_pass(j, bits);                                                       \
    }                                                                                              \
    KERNEL(divide_z_by##bits) {                                                                    \
        return divide_z_by(j, bits);                                                               \
    }
EACH_WIDTH(DIVIDE_BY_KERNELS)

#define DIVIDE_BY_CASES(bits, T)                                                                   \
    {divide_by_copies##bits, divide_by_fast_pass##bits}, {divide_z_by##bits, NULL},
TIER_ENTRY(divide_by) = {EACH_WIDTH(DIVIDE_BY_CASES)};

#elif !defined(KERNELS_ONLY)
// NOLINTBEGIN(bugprone-macro-parentheses): T is a type
#define DEFINE_CALL(name, bits, T)                                                                 \
    static size_t plain##bits(const job *j) {                                                      \
        return each_element(j, bits, true);                                                        \
    }                                                                                              \
    size_t name(T *y_out, T *z_out, uint8_t *overflow, const T *y, const T *z, T x, size_t n) {    \
        job j = {z_out, y_out, overflow, z, NULL, y, n, .number = x & mdu_detail_mask(bits)};      \
        if (RARELY(!j.number))                                                                     \
            return plain##bits(&j);                                                                \
        return run_job(&j, divide_by_row(), WIDTH_CASE(bits, !y), plain##bits,                     \
                       shape_of_elements(sizeof(T), y ? 2 : 1, NO_DIVISOR));                       \
    }
// NOLINTEND(bugprone-macro-parentheses)
DEFINE_CALL(mdu_div8_by, 8, uint8_t)
DEFINE_CALL(mdu_div16_by, 16, uint16_t)
DEFINE_CALL(mdu_div24_by, 24, uint32_t)
DEFINE_CALL(mdu_div32_by, 32, uint32_t)
#endif
