/*
 * Floats times 2^f, on arrays. To saturate, their bits are clamped to those of the last floats that
 * fit. To wrap, they go through doubles.
 */
#include "lib/fixed/calls.h"

/* Narrow results take two vectors of floats in a step. */
INLINE size_t float_lane_size(mdu_qtype type) {
    return type_lane(type) < 32 ? 2 : 4;
}

#ifdef TIER
#include "lib/fixed/reals_per_tier.h"

/*
 * The bits of the largest float, unscaled, within a count of quarters. An odd count stands for
 * everything short of the next.
 */
INLINE uint32_t largest_within(uint64_t quarters, unsigned f) {
    if (!quarters)
        return 0;
    uint64_t bound = quarters + (quarters & 1);
    unsigned top = mdu_detail_log2(bound);
    /* The hidden bit adds one to the exponent. */
    return ((124 + top - f) << 23) + (uint32_t)(((bound << (62 - top)) - (quarters & 1)) >> 39);
}

typedef struct {
    uint32_t highest, lowest;
} float_limits;

INLINE float_limits float_limits_of(mdu_detail_rule rule) {
    uint64_t most = mdu_detail_most(rule), least = mdu_detail_magnitude(mdu_detail_least(rule));
    bool by_parity = mdu_detail_goes_by_parity(rule.round);
    uint64_t above = 3 - mdu_detail_bias(rule.round, 2, by_parity && most & 1);
    uint64_t below = mdu_detail_bias(rule.round, 2, !by_parity || !(least & 1));
    return (float_limits){largest_within(4 * most + above, rule.frac_bits),
                          largest_within(4 * least + below, rule.frac_bits) | 0x80000000};
}

INLINE vec saturate_floats(vec bits, float_limits limits, mdu_detail_rule rule, vtally *misfits) {
    vec highest = v_splat(limits.highest, 32);
    bits = v_opaque(bits);
    vec clamped = v_min(v_min_signed(bits, highest, 32), v_splat(limits.lowest, 32), 32);
    tally_add_others(misfits, v_equal(clamped, bits, 32), 32);
    vec real = scale_reals(clamped, 32, rule), high = V_ZERO;
    if (rule.type == MDU_QTYPE_U32) { /* from 2^31 up, a float is whole */
        high = v_ones_if(v_greater(real, v_splat(0x4EFFFFFF, 32), 32), V_ZERO, 32);
        real = (vec)vf_add((vecf)real, (vecf)(high & (vec)vf_splat(-0x1p31F)));
    }
    vec value = round_reals(real, 32, rounding_of_reals(rule.round, 32)) | (high & v_top_bit(32));
    if (type_bits(rule.type) == 32) /* no float is at the upper limit */
        value = v_select(v_greater(bits, highest, 32), most_lanes(rule, 32), value, 32);
    vmask is_nan = v_greater(bits & ~v_top_bit(32), v_splat(0x7F800000, 32), 32);
    return v_zero_if(is_nan, value, 32);
}

INLINE vec wrap_floats(vec bits, const job *j, mdu_detail_rule rule, vtally *misfits) {
    if (RARELY(any_huge(bits, 32, rule)))
        return fit_odd_reals(bits, bits, false, j, misfits);
    vec real = scale_reals(bits, 32, rule);
    return fit_doubles((vec)vd_from_floats((vecf)real),
                       (vec)vd_from_floats((vecf)v_second_half(real)), rule, misfits);
}

INLINE progress qfrom_float(const job *j, mdu_detail_rule rule) {
    size_t size = type_size(rule.type), lane_size = float_lane_size(rule.type);
    size_t end = countable_vectors(j, lane_size, 32) / lane_size, lanes = VEC_BYTES / 4;
    arrays r = arrays_of(j);
    vtally misfits = {0};
    if (RARELY(!rule.saturate)) {
        for (size_t at = 0; at < end; at += lanes) {
            vec value = wrap_floats(load_a(r, 4 * at, 0), j, rule, &misfits);
            v_store_low(r.out + at * size, to_elements(value, value, rule.type), lanes * size);
        }
        return (progress){end, tally_sum(misfits, 32)};
    }
    float_limits limits = float_limits_of(rule);
    size_t step = VEC_BYTES / lane_size;
    for (size_t at = 0; at < end; at += step) {
        vec first = saturate_floats(load_a(r, 4 * at, 0), limits, rule, &misfits);
        vec second =
            step > lanes ? saturate_floats(load_a(r, 4 * at, 1), limits, rule, &misfits) : first;
        v_store_low(r.out + at * size, to_elements(first, second, rule.type), step * size);
    }
    return (progress){end, tally_sum(misfits, 32)};
}

/*
 * Rounding down never crosses a whole number, so floor(down(a 2^15 + 1/2)) is exact. A result at
 * either limit may not fit. That covers a NaN on x86, where it converts to the least.
 */
#if VEC_BYTES > 16
KERNEL(qfrom_float_fast_q15) {
    fp_state saved = fp_enter(FP_DOWN);
    arrays r = arrays_of(j);
    size_t end = whole_blocks(j, 2), at = 0;
    for (; at < end; at += BLOCK_BYTES) {
        vec values[BLOCK_VECTORS];
        UNROLLED
        for (size_t i = 0; i < BLOCK_VECTORS; i++) {
            vecf low =
                vf_fma_down((vecf)load_a(r, 2 * at, 2 * i), vf_splat(0x1p15F), vf_splat(0.5F));
            vecf high =
                vf_fma_down((vecf)load_a(r, 2 * at, 2 * i + 1), vf_splat(0x1p15F), vf_splat(0.5F));
            values[i] = v_in_order(v_narrow(vf_round_down(low), vf_round_down(high), 16, true));
        }
        if (RARELY(any_at_q15_limits(values)))
            break;
        store_block(r, at, values);
    }
    fp_leave(saved);
    return (progress){at / 2, 0};
}
#else
#define qfrom_float_fast_q15 NULL
#endif

EACH_CASE(CASE_KERNEL, qfrom_float)
TIER_ENTRY(qfrom_float) = {[CASE_Q15].fast_pass = qfrom_float_fast_q15,
                           EACH_CASE(GENERAL, qfrom_float)};

#elif !defined(KERNELS_ONLY)
INLINE mdu_detail_fitted from_float(const job *j, size_t i, mdu_detail_rule rule) {
    uint32_t bits;
    memcpy(&bits, (const float *)j->a + i, sizeof bits);
    return mdu_detail_from_ieee(bits, 8, 23, rule);
}

// NOLINTBEGIN(bugprone-macro-parentheses): T is a type
#define DEFINE_CALLS(name, T, type)                                                                \
    PLAIN_KERNEL(plain_##name, type, from_float)                                                   \
    ptrdiff_t name(T *out, const float *a, size_t n, mdu_qformat q) {                              \
        job j = {.out = out, .a = a, .n = n};                                                      \
        if (!mdu_detail_read_format(&j.rule, q, type, MANY_FRAC_BITS))                             \
            return MDU_ERR_FORMAT;                                                                 \
        return (ptrdiff_t)run_job(&j, qfrom_float_row(), case_of(j.rule), plain_##name,            \
                                  shape_of_sizes(sizeof *a, sizeof(T), float_lane_size(type)));    \
    }
// NOLINTEND(bugprone-macro-parentheses)
DEFINE_CALLS(mdu_qfrom_float_s8_batch, int8_t, MDU_QTYPE_S8)
DEFINE_CALLS(mdu_qfrom_float_u8_batch, uint8_t, MDU_QTYPE_U8)
DEFINE_CALLS(mdu_qfrom_float_s16_batch, int16_t, MDU_QTYPE_S16)
DEFINE_CALLS(mdu_qfrom_float_u16_batch, uint16_t, MDU_QTYPE_U16)
DEFINE_CALLS(mdu_qfrom_float_s24_batch, int32_t, MDU_QTYPE_S24)
DEFINE_CALLS(mdu_qfrom_float_u24_batch, uint32_t, MDU_QTYPE_U24)
DEFINE_CALLS(mdu_qfrom_float_s32_batch, int32_t, MDU_QTYPE_S32)
DEFINE_CALLS(mdu_qfrom_float_u32_batch, uint32_t, MDU_QTYPE_U32)
#endif
