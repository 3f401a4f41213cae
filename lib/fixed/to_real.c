/* a / 2^f as doubles or floats, on arrays. All is exact, but for 32 bits into a float. */
#include "lib/fixed/calls.h"

#ifdef TIER
#include "lib/fixed/fit_per_tier.h"

INLINE progress qto_float(const job *j, mdu_detail_rule rule) {
    mdu_qtype type = rule.type;
    bool rounds = type_bits(type) == 32;
    fp_state saved = rounds ? fp_enter(FP_NEAREST) : (fp_state){0};
    arrays r = arrays_of(j);
    vecf scale = vf_power_of_two(-(int)rule.frac_bits);
    size_t end = whole_vectors(j, 4) / 4;
    PARTLY_UNROLLED
    for (size_t at = 0; at < end; at += VEC_BYTES / 4) {
        vecf whole = vf_from_elements(load_widened(r, at, type, 32), type);
        v_store(r.out + 4 * at, (vec)vf_mul(whole, scale));
    }
    if (rounds)
        fp_leave(saved);
    return (progress){end, 0};
}

/* Of the first half of a vector of elements. */
INLINE vec doubles_of(vec a, int exponent, mdu_qtype type) {
    vecd scale = vd_power_of_two(exponent);
#if VEC_BYTES == 32
    a = type_lane(type) < 32 ? v_widen_half(a, type_lane(type), type_signed(type)) : a;
#else
    a = v_widen(a, type_lane(type), 32, type_signed(type));
#endif
    if (type != MDU_QTYPE_U32)
        return (vec)vd_mul(vd_from_signed(extend(a, type)), scale);
#if VEC_HAS_MASKS
    return (vec)vd_mul(vd_from_unsigned32(a), scale);
#else
    /* A sum of 0 has a sign that depends on the caller's mode, so the sign is cleared. */
    return (vec)vd_fma(vd_from_signed(a ^ v_top_bit(32)), scale, vd_power_of_two(exponent + 31)) &
           ~v_top_bit(64);
#endif
}

INLINE progress qto_double(const job *j, mdu_detail_rule rule) {
    arrays r = arrays_of(j);
    size_t size = type_size(rule.type), step = VEC_BYTES / 8, end = whole_vectors(j, 8) / 8;
    PARTLY_UNROLLED
    for (size_t at = 0; at < end; at += step) {
        vec a = v_load_low(r.a + at * size, step * size);
        v_store(r.out + 8 * at, doubles_of(a, -(int)rule.frac_bits, rule.type));
    }
    return (progress){end, 0};
}

EACH_TYPE_CASE(CASE_KERNEL, qto_float)
EACH_TYPE_CASE(CASE_KERNEL, qto_double)
TIER_ENTRY(qto_float) = {EACH_TYPE_CASE(GENERAL, qto_float)};
TIER_ENTRY(qto_double) = {EACH_TYPE_CASE(GENERAL, qto_double)};

#elif !defined(KERNELS_ONLY)
#include <float.h>

_Static_assert(sizeof(double) == 8 && DBL_MANT_DIG == 53 && FLT_MANT_DIG == 24, "IEEE formats");

/* The bits of the IEEE number nearest value / 2^f. No floating-point instruction runs. */
INLINE uint64_t ieee_bits(int64_t value, unsigned f, unsigned exponent_bits,
                          unsigned fraction_bits) {
    if (!value)
        return 0;
    uint64_t size = mdu_detail_magnitude(value);
    unsigned top = mdu_detail_log2(size), dropped = 62 - fraction_bits;
    size <<= 62 - top;
    size = (size + mdu_detail_bias(MDU_ROUND_HALF_EVEN, dropped, size >> dropped & 1)) >> dropped;
    /* The hidden bit adds one to the exponent, and two if the rounding carried. */
    uint64_t exponent = mdu_detail_mask(exponent_bits - 1) + top - f - 1;
    return (uint64_t)(value < 0) << (exponent_bits + fraction_bits) |
           ((exponent << fraction_bits) + size);
}

INLINE size_t plain_reals(job j, mdu_qtype type, size_t size) {
    for (size_t i = 0; i < j.n; i++) {
        int64_t value = get_value(j.a, i, type);
        unsigned f = j.rule.frac_bits;
        if (size == sizeof(float))
            memcpy((float *)j.out + i, &(uint32_t){(uint32_t)ieee_bits(value, f, 8, 23)}, size);
        else
            memcpy((double *)j.out + i, &(uint64_t){ieee_bits(value, f, 11, 52)}, size);
    }
    return 0;
}

/* With no output there is nothing to count, and only the format is left to check. */
// NOLINTBEGIN(bugprone-macro-parentheses): T is a type
#define DEFINE_CALL(name, Real, row, T, type)                                                      \
    static size_t plain_##name(const job *j) {                                                     \
        return plain_reals(*j, type, sizeof(Real));                                                \
    }                                                                                              \
    ptrdiff_t name(Real *out, const T *a, size_t n, mdu_qformat q) {                               \
        job j = {.out = out, .a = a, .n = out ? n : 0};                                            \
        if (!mdu_detail_read_format(&j.rule, q, type, MANY_FRAC_BITS | MDU_DETAIL_NO_WORD))        \
            return MDU_ERR_FORMAT;                                                                 \
        return (ptrdiff_t)run_job(&j, row, type, plain_##name,                                     \
                                  shape_of_sizes(sizeof(T), sizeof(Real), sizeof(Real)));          \
    }
#define DEFINE_CALLS(to_double, to_float, T, type)                                                 \
    DEFINE_CALL(to_double, double, qto_double_row(), T, type)                                      \
    DEFINE_CALL(to_float, float, qto_float_row(), T, type)
// NOLINTEND(bugprone-macro-parentheses)
DEFINE_CALLS(mdu_qto_double_s8_batch, mdu_qto_float_s8_batch, int8_t, MDU_QTYPE_S8)
DEFINE_CALLS(mdu_qto_double_u8_batch, mdu_qto_float_u8_batch, uint8_t, MDU_QTYPE_U8)
DEFINE_CALLS(mdu_qto_double_s16_batch, mdu_qto_float_s16_batch, int16_t, MDU_QTYPE_S16)
DEFINE_CALLS(mdu_qto_double_u16_batch, mdu_qto_float_u16_batch, uint16_t, MDU_QTYPE_U16)
DEFINE_CALLS(mdu_qto_double_s24_batch, mdu_qto_float_s24_batch, int32_t, MDU_QTYPE_S24)
DEFINE_CALLS(mdu_qto_double_u24_batch, mdu_qto_float_u24_batch, uint32_t, MDU_QTYPE_U24)
DEFINE_CALLS(mdu_qto_double_s32_batch, mdu_qto_float_s32_batch, int32_t, MDU_QTYPE_S32)
DEFINE_CALLS(mdu_qto_double_u32_batch, mdu_qto_float_u32_batch, uint32_t, MDU_QTYPE_U32)
#endif
