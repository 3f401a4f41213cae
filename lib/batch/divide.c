/* The MDU's divide on arrays, with an X for each element. A width's second case is for no Y. */
#include "lib/batch/calls.h"

#ifdef TIER
#include "lib/batch/overflows_per_tier.h"
#include "lib/batch/whole_per_tier.h"

/*
 * A chunk takes two passes. The first looks for overflows and estimates every quotient, and the
 * second corrects the estimates and stores the results. So no correction waits for its estimate.
 */
enum {
    CHUNK_VECTORS = VEC_BYTES == 32 ? 32 : 16,
    CHUNK_BYTES = CHUNK_VECTORS * VEC_BYTES
};

typedef struct {
    vec y, z, x;
} divide_inputs;

INLINE divide_inputs load_divide_inputs(arrays r, size_t at, unsigned bits) {
    return (divide_inputs){v_opaque(v_trim(load_c(r, at, 0), bits)),
                           v_opaque(v_trim(load_a(r, at, 0), bits)),
                           v_opaque(v_trim(load_b(r, at, 0), bits))};
}

INLINE void store_flags(arrays r, size_t at, vmask overflow, unsigned bits) {
    size_t size = element_size(bits);
    if (RARELY(r.overflow))
        v_store_low(r.overflow + at / size, v_flags(overflow, lane_bits(bits)), VEC_BYTES / size);
}

#ifdef VEC_MAY_LOOK_UP_BYTES
#define INVERSE(x, by) (0xFFFF / ((x) ? (x) : 1) >> (by)&255)
#define FOUR(x, by) INVERSE(x, by), INVERSE((x) + 1, by), INVERSE((x) + 2, by), INVERSE((x) + 3, by)
#define SIXTEEN(x, by) FOUR(x, by), FOUR((x) + 4, by), FOUR((x) + 8, by), FOUR((x) + 12, by)
#define SIXTY_FOUR(x, by)                                                                          \
    SIXTEEN(x, by), SIXTEEN((x) + 16, by), SIXTEEN((x) + 32, by), SIXTEEN((x) + 48, by)
#define ALL_BYTES(by)                                                                              \
    { SIXTY_FOUR(0, by), SIXTY_FOUR(64, by), SIXTY_FOUR(128, by), SIXTY_FOUR(192, by) }

/* The inverse is short of 2^16 / X by 1 at most, and so the estimate is short by under 1. */
INLINE estimates estimate_by_table(vec y, vec z, vec x) {
    static const _Alignas(VEC_BYTES) uint8_t inverses[2][256] = {ALL_BYTES(0), ALL_BYTES(8)};
    vec low = v_lookup_256(inverses[0], x), high = v_lookup_256(inverses[1], x);
    return (estimates){v_mulhi16(v_zip_low(z, y, 8), v_zip_low(low, high, 8), false),
                       v_mulhi16(v_zip_high(z, y, 8), v_zip_high(low, high, 8), false)};
}
#else
#define can_look_up_256() false
#define estimate_by_table(y, z, x) estimate_quotients(y, z, x, 8)
#endif

/*
 * The first pass. Returns whether any lane overflows. Three tests for that are written out; each
 * width returns the one that is cheapest for it, and the compiler drops the others.
 */
INLINE bool estimate_chunk(estimates *e, arrays r, size_t from, size_t to, unsigned bits,
                           bool by_table) {
    unsigned lane = lane_bits(bits);
    vec least_room = ~V_ZERO, all_below = ~V_ZERO;
    vmask overflow = {0};
    for (size_t at = from; at < to; at += VEC_BYTES, e++) {
        divide_inputs in = load_divide_inputs(r, at, bits);
        least_room = v_min(least_room, v_saturated_sum(in.x, in.y, true, lane, false), lane);
        all_below &= v_sub(in.y, in.x, lane);
        overflow = mask_or(overflow, v_ge(in.y, in.x, lane));
        estimates made = by_table ? estimate_by_table(in.y, in.z, in.x)
                                  : estimate_quotients(in.y, in.z, in.x, bits);
        e->low = made.low;
        if (estimates_fill_two(bits))
            e->high = made.high;
    }
    return mask_any(bits < 24    ? v_equal(least_room, V_ZERO, lane)
                    : bits == 24 ? v_negative(~all_below, lane)
                                 : overflow);
}

/* The second pass, for a vector with no overflow. It leaves the flags alone. */
INLINE void finish_vector(const estimates *e, arrays r, size_t at, unsigned bits) {
    divide_inputs in = load_divide_inputs(r, at, bits);
    vec_pair result = finish_quotients(*e, bits == 8 ? in.y : load_c(r, at, 0), in.z, in.x, bits);
    v_store(r.second_out + at, result.y);
    v_store(r.out + at, result.z);
}

/* Divides the vectors at `count` offsets, whatever they hold. Returns how many lanes overflowed. */
INLINE size_t divide_listed(arrays r, const size_t *offsets, size_t count, unsigned bits) {
    unsigned lane = lane_bits(bits);
    size_t sides = vectors_side_by_side(bits);
    vtally overflows = {0};
    for (size_t k = 0; k < count; k += sides) {
        vec_pair path[SIDE_BY_SIDE];
        vec x[SIDE_BY_SIDE];
        UNROLLED
        for (size_t i = 0; i < sides; i++) {
            size_t at = offsets[k + i < count ? k + i : k];
            divide_inputs in = load_divide_inputs(r, at, bits);
            path[i] = (vec_pair){in.y, in.z};
            x[i] = in.x;
            if (k + i < count) {
                tally_add(&overflows, v_ge(in.y, in.x, lane), lane);
                store_flags(r, at, v_ge(in.y, in.x, lane), bits);
            }
        }
        divide_any_lanes(path, x, bits);
        UNROLLED
        for (size_t i = 0; i < sides; i++) {
            if (k + i < count) {
                v_store(r.second_out + offsets[k + i], path[i].y);
                v_store(r.out + offsets[k + i], path[i].z);
            }
        }
    }
    return tally_sum(overflows, lane);
}

/*
 * A chunk that may have overflows. Its vectors that have none take the second pass, if there was a
 * first, which left `e`. They are sorted without a branch, which could not be predicted.
 */
typedef size_t chunk_divider(const job *j, size_t from, size_t to, const estimates *e);

INLINE size_t divide_overflowing(arrays r, size_t from, size_t to, const estimates *e,
                                 unsigned bits) {
    size_t slow[CHUNK_VECTORS], quick[CHUNK_VECTORS], slow_count = 0, quick_count = 0;
    for (size_t at = from; at < to; at += VEC_BYTES) {
        divide_inputs in = load_divide_inputs(r, at, bits);
        bool is_slow = !e || mask_any(v_ge(in.y, in.x, lane_bits(bits)));
        slow[slow_count] = quick[quick_count] = at;
        slow_count += is_slow;
        quick_count += !is_slow;
    }
    for (size_t k = 0; k < quick_count; k++) {
        finish_vector(e + (quick[k] - from) / VEC_BYTES, r, quick[k], bits);
        store_flags(r, quick[k], (vmask){0}, bits);
    }
    return divide_listed(r, slow, slow_count, bits);
}

/* After a chunk with an overflow for each vector, a first pass would most likely be wasted. */
INLINE progress divide_chunks(const job *j, unsigned bits, chunk_divider *overflowing) {
    bool floats = divides_in_floats(bits), many = false;
    fp_state saved = floats ? fp_enter(FP_NEAREST) : (fp_state){0};
    arrays r = arrays_of(j);
    size_t end = whole_vectors(j, element_size(bits)), overflows = 0;
    for (size_t from = 0, to; from < end; from = to) {
        estimates e[CHUNK_VECTORS];
        to = end - from > CHUNK_BYTES ? from + CHUNK_BYTES : end;
        if (RARELY(many || (bits == 8 && can_look_up_256()
                                ? estimate_chunk(e, r, from, to, bits, true)
                                : estimate_chunk(e, r, from, to, bits, false)))) {
            size_t count = overflowing(j, from, to, many ? NULL : e);
            many = count >= CHUNK_VECTORS;
            overflows += count;
            continue;
        }
        const estimates *next = e;
        for (size_t at = from; at < to; at += VEC_BYTES)
            finish_vector(next++, r, at, bits);
        for (size_t at = from; RARELY(r.overflow) && at < to; at += VEC_BYTES)
            store_flags(r, at, (vmask){0}, bits);
    }
    if (floats)
        fp_leave(saved);
    return (progress){end / element_size(bits), overflows};
}

/* With no Y, only an X of 0 overflows. That leaves all ones in Z, and the old Z in Y. */
INLINE void divide_z_vector(arrays r, size_t at, unsigned bits, vtally *overflows) {
    unsigned lane = lane_bits(bits);
    vec z = v_opaque(v_trim(load_a(r, at, 0), bits)), x = v_opaque(v_trim(load_b(r, at, 0), bits));
    vmask overflow = v_equal(x, V_ZERO, lane);
    tally_add(overflows, overflow, lane);
    vec quotient = v_trim(v_ones_if(overflow, whole_quotients(z, x, bits), lane), bits);
    v_store(r.out + at, quotient);
    if (r.second_out)
        v_store(r.second_out + at, v_sub(z, multiply_low(quotient, x, V_ZERO, bits), lane));
    store_flags(r, at, overflow, bits);
}

INLINE progress divide_z_alone(const job *j, unsigned bits) {
    unsigned lane = lane_bits(bits);
    fp_state saved = fp_enter(whole_quotients_mode(bits));
    arrays r = arrays_of(j), only_z = {.out = r.out, .a = r.a, .b = r.b, .b_mask = r.b_mask};
    size_t end = countable_vectors(j, lane / 8, lane);
    vtally overflows = {0};
    if (bits != 16 || r.second_out || r.overflow) {
        for (size_t at = 0; at < end; at += VEC_BYTES)
            divide_z_vector(r, at, bits, &overflows);
    } else { /* the one step that is short enough to feel those tests */
        PARTLY_UNROLLED
        for (size_t at = 0; at < end; at += VEC_BYTES)
            divide_z_vector(only_z, at, bits, &overflows);
    }
    fp_leave(saved);
    return (progress){end / (lane / 8), tally_sum(overflows, lane)};
}

#define DIVIDE_KERNELS(bits, T)                                                                    \
    NEVER_INLINE static size_t divide_overflowing##bits(const job *j, size_t from, size_t to,      \
                                                        const estimates *e) {                      \
        return divide_overflowing(arrays_of(j), from, to, e, bits);                                \
    }                                                                                              \
    KERNEL(divide_each##bits) {                                                                    \
        return divide_chunks(j, bits, divide_overflowing##bits);                                   \
    }                                                                                              \
    KERNEL(divide_z_alone##bits) {                                                                 \
        return divide_z_alone(j, bits);                                                            \
    }
EACH_WIDTH(DIVIDE_KERNELS)

#define DIVIDE_CASES(bits, T) {divide_each##bits, NULL}, {divide_z_alone##bits, NULL},
TIER_ENTRY(divide) = {EACH_WIDTH(DIVIDE_CASES)};

#elif !defined(KERNELS_ONLY)
// NOLINTBEGIN(bugprone-macro-parentheses): T is a type
#define DEFINE_CALL(name, bits, T)                                                                 \
    static size_t plain##bits(const job *j) {                                                      \
        return each_element(j, bits, true);                                                        \
    }                                                                                              \
    size_t name(T *y_out, T *z_out, uint8_t *overflow, const T *y, const T *z, const T *x,         \
                size_t n) {                                                                        \
        job j = {z_out, y_out, overflow, z, x, y, .n = n};                                         \
        return run_job(&j, divide_row(), WIDTH_CASE(bits, !y), plain##bits,                        \
                       shape_of_elements(sizeof(T), y ? 2 : 1, B_DIVIDES));                        \
    }
// NOLINTEND(bugprone-macro-parentheses)
DEFINE_CALL(mdu_div8_batch, 8, uint8_t)
DEFINE_CALL(mdu_div16_batch, 16, uint16_t)
DEFINE_CALL(mdu_div24_batch, 24, uint32_t)
DEFINE_CALL(mdu_div32_batch, 32, uint32_t)
#endif
