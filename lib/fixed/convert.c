/*
 * a * 2^k from one type to another, on arrays. A job's `number` is k + 32. The work is done in the
 * wider of the two lanes, where the input is checked against the limits that give a fit.
 */
#include "lib/fixed/calls.h"

/* A case for each type of input and size of output; then the common ones that halve the width. */
#define CONVERSION_CASE(from, out_size) (3 * (from) + (out_size) / 2)
enum {
    HALVES_S16_CASE = 3 * QTYPES,
    HALVES_S32_CASE
};

INLINE int exponent_of(const job *j) {
    return (int)j->number - 32;
}

/* Narrowing takes two vectors in a step. */
INLINE size_t conversion_lane_size(size_t in_size, size_t out_size) {
    return out_size < in_size ? in_size / 2 : out_size;
}

#ifdef TIER
#include "lib/fixed/round_per_tier.h"

typedef struct {
    mdu_qtype from;
    unsigned lane;
    mdu_detail_rule rule;
    bool down; /* k < 0 */
    unsigned shift;
    uint32_t lowest, highest;  /* of the values that fit, before a shift up or after one down */
    uint32_t kept;             /* the bits of a result that wrapping keeps */
    uint32_t if_clear, if_set; /* the largest fractions, at the lane's top, that round down */
} conversion;

INLINE conversion conversion_of(const job *j, mdu_qtype from, unsigned lane) {
    int k = exponent_of(j);
    conversion c = {from, lane, j->rule, .down = k < 0};
    unsigned up = c.down ? 0 : (unsigned)k;
    int64_t lowest = -(-(int64_t)mdu_detail_least(c.rule) >> up);
    int64_t highest = (int64_t)mdu_detail_most(c.rule) >> up;
    c.lowest = (uint32_t)(lowest > type_min(from) ? lowest : type_min(from));
    c.highest = (uint32_t)(highest < type_max(from) ? highest : type_max(from));
    c.kept = up < c.rule.bits ? mdu_detail_mask(c.rule.bits) : 0;
    c.shift = c.down ? (unsigned)-k : up < lane ? up : lane - 1;
    if (c.down) {
        c.if_clear = ~(uint32_t)(mdu_detail_bias(c.rule.round, c.shift, false) << (lane - c.shift));
        c.if_set = ~(uint32_t)(mdu_detail_bias(c.rule.round, c.shift, true) << (lane - c.shift));
    }
    return c;
}

/* The shift may be the lane's whole width, so it is made in two. No bias can overflow this way. */
INLINE vec shift_and_round(vec a, const conversion *c) {
    unsigned lane = c->lane;
    vec halves = v_shift_down(a, c->shift - 1, lane, type_signed(c->from));
    vec whole = v_shift_down(halves, 1, lane, type_signed(c->from));
    if (c->rule.round == MDU_ROUND_HALF_UP)
        return v_sub(halves, whole, lane);
    if (c->rule.round == MDU_ROUND_FLOOR)
        return whole;
    bool by_parity = mdu_detail_goes_by_parity(c->rule.round); /* else `whole` has the sign of a */
    vec most = v_select_by_sign(v_shl(whole, by_parity ? lane - 1 : 0, lane),
                                v_splat(c->if_set, lane), v_splat(c->if_clear, lane), lane);
    return v_inc_if(v_below(most, v_shl(a, lane - c->shift, lane), lane), whole, lane);
}

INLINE vec convert_lanes(vec a, const conversion *c, bool down, vtally *misfits) {
    unsigned lane = c->lane;
    a = down ? shift_and_round(a, c) : v_opaque(a);
    vec highest = v_splat(c->highest, lane), least = least_lanes(c->rule, lane);
    vec clamped = type_signed(c->from)
                      ? v_max_signed(v_min_signed(a, highest, lane), v_splat(c->lowest, lane), lane)
                      : v_min(a, highest, lane);
    vmask fits = v_equal(clamped, a, lane);
    tally_add_others(misfits, fits, lane);
    vec value = down ? a : v_shl(a, c->shift, lane);
    if (RARELY(!c->rule.saturate))
        return v_add(v_sub(value, least, lane) & v_splat(c->kept, lane),
                     least & v_splat(-(uint64_t)(c->kept & 1), 64), lane);
    if (down)
        return clamped;
    vec most = most_lanes(c->rule, lane);
    return v_select(fits, value,
                    type_signed(c->from) ? v_select_by_sign(a, least, most, lane) : most, lane);
}

INLINE void convert_steps(arrays r, size_t end, const conversion *c, bool down, size_t out_size,
                          vtally *misfits) {
    unsigned lane = c->lane;
    size_t lanes = 8 * VEC_BYTES / lane, step = 8 * out_size < lane ? 2 * lanes : lanes;
    for (size_t at = 0; at < end; at += step) {
        vec value = convert_lanes(load_widened(r, at, c->from, lane), c, down, misfits);
        if (step > lanes) {
            vec second = load_widened(r, at + lanes, c->from, lane);
            value = v_truncate(value, convert_lanes(second, c, down, misfits), lane / 2);
            value = 16 * out_size < lane ? v_truncate(value, value, 8) : value;
        }
        v_store_low(r.out + at * out_size, value, step * out_size);
    }
}

/* Whether every input gives an exact result that fits. */
INLINE bool all_convert(const job *j, mdu_qtype from) {
    int sign_bits = type_signed(j->rule.type) - type_signed(from);
    return exponent_of(j) >= 0 && sign_bits >= 0 &&
           (int)type_bits(from) + exponent_of(j) + sign_bits <= (int)j->rule.bits;
}

INLINE progress qconvert(const job *j, mdu_qtype from, size_t out_size) {
    size_t in_size = type_size(from), lane_size = conversion_lane_size(in_size, out_size);
    unsigned lane = 8 * (unsigned)(in_size > out_size ? in_size : out_size);
    arrays r = arrays_of(j);
    size_t end = countable_vectors(j, lane_size, lane) / lane_size;
    if (out_size >= in_size && all_convert(j, from)) {
        unsigned k = (unsigned)exponent_of(j);
        PARTLY_UNROLLED
        for (size_t at = 0; at < end; at += VEC_BYTES / out_size)
            v_store(r.out + at * out_size, v_shl(load_widened(r, at, from, lane), k, lane));
        return (progress){end, 0};
    }
    conversion c = conversion_of(j, from, lane);
    vtally misfits = {0};
    if (c.down)
        convert_steps(r, end, &c, true, out_size, &misfits);
    else
        convert_steps(r, end, &c, false, out_size, &misfits);
    return (progress){end, tally_sum(misfits, lane)};
}

/* Signed lanes saturate as they are packed into signed ones of half the width. */
INLINE progress halve_and_round_half_up(const job *j, mdu_qtype from) {
    unsigned lane = type_lane(from);
    conversion c = {from, lane, {.round = MDU_ROUND_HALF_UP}, .shift = (unsigned)-exponent_of(j)};
    arrays r = arrays_of(j);
    size_t end = countable_vectors(j, lane / 16, lane / 2);
    vtally misfits = {0};
    for (size_t at = 0; at < end; at += VEC_BYTES) {
        wide x = {shift_and_round(load_a(r, 2 * at, 0), &c),
                  shift_and_round(load_a(r, 2 * at, 1), &c)};
        v_store(r.out + at, v_in_order(saturate_to_lane(narrowed(x, lane / 2, true), &misfits)));
    }
    return (progress){end / (lane / 16), tally_sum(misfits, lane / 2)};
}

#define CONVERSION_KERNELS(S, T, from)                                                             \
    KERNEL(qconvert_##S##_to8) {                                                                   \
        return qconvert(j, from, 1);                                                               \
    }                                                                                              \
    KERNEL(qconvert_##S##_to16) {                                                                  \
        return qconvert(j, from, 2);                                                               \
    }                                                                                              \
    KERNEL(qconvert_##S##_to32) {                                                                  \
        return qconvert(j, from, 4);                                                               \
    }
EACH_QTYPE(CONVERSION_KERNELS)

KERNEL(qconvert_halving_s16) {
    return halve_and_round_half_up(j, MDU_QTYPE_S16);
}

KERNEL(qconvert_halving_s32) {
    return halve_and_round_half_up(j, MDU_QTYPE_S32);
}

#define CONVERSION_CASES(S, T, from)                                                               \
    [CONVERSION_CASE(from, 1)].general = qconvert_##S##_to8,                                       \
                           [CONVERSION_CASE(from, 2)].general = qconvert_##S##_to16,               \
                           [CONVERSION_CASE(from, 4)].general = qconvert_##S##_to32,
TIER_ENTRY(qconvert) = {[HALVES_S16_CASE].general = qconvert_halving_s16,
                        [HALVES_S32_CASE].general = qconvert_halving_s32,
                        EACH_QTYPE(CONVERSION_CASES)};

#elif !defined(KERNELS_ONLY)
INLINE size_t plain_conversion(job j, mdu_qtype from) {
    ptrdiff_t misfits = 0;
    for (size_t i = 0; i < j.n; i++) {
        int64_t value = get_value(j.a, i, from);
        misfits +=
            put_result(j.out, i, mdu_detail_scale(value, exponent_of(&j), j.rule), j.rule.type);
    }
    return (size_t)misfits;
}

#define DEFINE_SOURCE(S, T, from)                                                                  \
    static size_t plain_from_##S(const job *j) {                                                   \
        return plain_conversion(*j, from);                                                         \
    }
EACH_QTYPE(DEFINE_SOURCE)

#define LIST_SOURCE(S, T, from) [from] = plain_from_##S,
static plain_kernel *const plain_from[QTYPES] = {EACH_QTYPE(LIST_SOURCE)};

INLINE ptrdiff_t convert(job *j, mdu_qtype from, unsigned a_frac_bits, mdu_qformat q,
                         mdu_qtype type) {
    if (!mdu_detail_read_format(&j->rule, q, type, MANY_FRAC_BITS) || (unsigned)from >= QTYPES ||
        a_frac_bits > type_bits(from))
        return MDU_ERR_FORMAT;
    j->number = j->rule.frac_bits - a_frac_bits + 32;
    size_t size = type_size(type), which = CONVERSION_CASE((size_t)from, size);
    if (exponent_of(j) < 0 && j->rule.round == MDU_ROUND_HALF_UP && is_full(j->rule))
        which = type == MDU_QTYPE_S8 && from == MDU_QTYPE_S16    ? HALVES_S16_CASE
                : type == MDU_QTYPE_S16 && from == MDU_QTYPE_S32 ? HALVES_S32_CASE
                                                                 : which;
    shape s = from >= MDU_QTYPE_S24   ? shape_of_sizes(4, size, conversion_lane_size(4, size))
              : from >= MDU_QTYPE_S16 ? shape_of_sizes(2, size, conversion_lane_size(2, size))
                                      : shape_of_sizes(1, size, size);
    return (ptrdiff_t)run_job(j, qconvert_row(), which, plain_from[from], s);
}

// NOLINTBEGIN(bugprone-macro-parentheses): T is a type
#define DEFINE_CALLS(name, T, type)                                                                \
    ptrdiff_t name(T *out, const void *a, mdu_qtype a_type, unsigned a_frac_bits, size_t n,        \
                   mdu_qformat q) {                                                                \
        return convert(&(job){.out = out, .a = a, .n = n}, a_type, a_frac_bits, q, type);          \
    }
// NOLINTEND(bugprone-macro-parentheses)
DEFINE_CALLS(mdu_qconvert_s8_batch, int8_t, MDU_QTYPE_S8)
DEFINE_CALLS(mdu_qconvert_u8_batch, uint8_t, MDU_QTYPE_U8)
DEFINE_CALLS(mdu_qconvert_s16_batch, int16_t, MDU_QTYPE_S16)
DEFINE_CALLS(mdu_qconvert_u16_batch, uint16_t, MDU_QTYPE_U16)
DEFINE_CALLS(mdu_qconvert_s24_batch, int32_t, MDU_QTYPE_S24)
DEFINE_CALLS(mdu_qconvert_u24_batch, uint32_t, MDU_QTYPE_U24)
DEFINE_CALLS(mdu_qconvert_s32_batch, int32_t, MDU_QTYPE_S32)
DEFINE_CALLS(mdu_qconvert_u32_batch, uint32_t, MDU_QTYPE_U32)
#endif
