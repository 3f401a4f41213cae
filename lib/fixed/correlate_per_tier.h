/*
 * The FIR filter's sums, in vectors that run across the outputs.
 *
 * Samples and taps are first copied into padded stages of 16- or 32-bit lanes. Each load of samples
 * then serves the even outputs with one tap and the odd outputs with the next; in 16-bit lanes it
 * does so for two taps at once.
 */
#ifndef MDU_LIB_FIXED_CORRELATE_PER_TIER_H
#define MDU_LIB_FIXED_CORRELATE_PER_TIER_H

#include "lib/fixed/fit_per_tier.h"

enum {
    RUN_TAPS = 256,      /* so many products of a sample and half a tap fit a sum's lane */
    BLOCK_OUTPUTS = 256, /* a multiple of a group's */
    GROUP_VECTORS = 2
};

INLINE unsigned stage_lane(mdu_qtype type) {
    return type_lane(type) == 32 ? 32 : 16;
}

INLINE size_t stage_lanes(mdu_qtype type) {
    return 8 * VEC_BYTES / stage_lane(type);
}

NEVER_INLINE static vec load_few(const uint8_t *from, size_t bytes) {
    return v_load_part(from, bytes);
}

/* The vector from element `at` on, with zeros beyond `count`. */
INLINE vec load_for_stage(const uint8_t *array, size_t at, size_t count, mdu_qtype type) {
    size_t size = type_size(type), lanes = stage_lanes(type);
    vec raw = at + lanes <= count ? v_load_low(array + at * size, lanes * size)
              : at >= count       ? V_ZERO
              : VEC_HAS_MASKS     ? v_load_part(array + at * size, (count - at) * size)
                                  : load_few(array + at * size, (count - at) * size);
    return extend(v_widen(raw, type_lane(type), stage_lane(type), type_signed(type)), type);
}

/* u16 samples are lowered by 2^15, since the lanes multiply as signed ones. */
INLINE void stage_samples(vec *stage, const uint8_t *x, size_t count, size_t padded,
                          mdu_qtype type) {
    for (size_t at = 0; at < padded; at += stage_lanes(type)) {
        vec samples = load_for_stage(x, at, count, type);
        samples ^= type == MDU_QTYPE_U16 ? v_top_bit(16) : V_ZERO;
        *stage++ = stage_lane(type) == 16 ? v_swap_pairs(samples, 16) : samples;
    }
}

/* Taps, or their high or low halves, after a vector of zeros and before at least one more. */
typedef struct {
    vec vectors[2 + RUN_TAPS * 4 / VEC_BYTES];
    uint64_t total; /* of their magnitudes */
} staged_taps;

typedef enum {
    WHOLE_TAPS,
    HIGH_HALVES,
    LOW_HALVES
} tap_part;

INLINE void stage_taps(staged_taps *stage, const uint8_t *taps, size_t count, tap_part part,
                       mdu_qtype type) {
    unsigned lane = stage_lane(type);
    vec *to = stage->vectors, total = V_ZERO, half = v_splat(mdu_detail_mask(lane), 2 * lane);
    *to++ = V_ZERO;
    for (size_t at = 0; at <= count; at += stage_lanes(type)) {
        vec some = load_for_stage(taps, at, count, type);
        *to++ = some = part == HIGH_HALVES  ? v_shift_down(some, lane / 2, lane, type_signed(type))
                       : part == LOW_HALVES ? some & v_splat(mdu_detail_mask(lane / 2), lane)
                                            : some;
        some = type_signed(type) ? v_abs(some, lane) : some;
        total += (some & half) + v_shr(some, lane, 2 * lane);
    }
    stage->total = v_sum64(total);
    if (lane == 16)
        stage->total = (uint32_t)stage->total + (stage->total >> 32);
}

/* In lanes twice as wide as the stage's: the even outputs of a vector, and the odd. */
typedef struct {
    vec even[GROUP_VECTORS], odd[GROUP_VECTORS];
} group_sums;

INLINE vec add_tap(vec sum, vec samples, const uint8_t *tap, mdu_qtype type) {
    uint32_t word;
    memcpy(&word, tap, sizeof word);
    return stage_lane(type) == 16 ? v_add(sum, v_mul_pairs(samples, v_splat(word, 32)), 32)
                                  : sum + v_mul_even(samples, v_splat(word, 32), type_signed(type));
}

/* Adds the products of the samples at a byte offset. The taps are read from their end. */
INLINE void add_taps_at(group_sums *sums, const vec *samples, const staged_taps *taps,
                        size_t tap_count, size_t offset, mdu_qtype type) {
    size_t size = stage_lane(type) / 8;
    const uint8_t *tap = (const uint8_t *)taps->vectors + VEC_BYTES + tap_count * size - 4 - offset;
    UNROLLED
    for (size_t i = 0; i < GROUP_VECTORS; i++) {
        vec some = v_opaque(v_load((const uint8_t *)(samples + i) + offset));
        sums->even[i] = v_opaque(add_tap(sums->even[i], some, tap, type));
        sums->odd[i] = v_opaque(add_tap(sums->odd[i], some, tap + size, type));
    }
}

/* One group of outputs. */
INLINE group_sums correlate(const vec *samples, const staged_taps *taps, size_t tap_count,
                            mdu_qtype type) {
    vec start = type == MDU_QTYPE_U16 ? v_splat(taps->total << 15, 32) : V_ZERO;
    group_sums sums = {{start, start}, {start, start}};
    for (size_t offset = 0; offset <= tap_count * (stage_lane(type) / 8); offset += 4)
        add_taps_at(&sums, samples, taps, tap_count, offset, type);
    return sums;
}

/*
 * For s16, the offsets cut into spans. The taps of a span have magnitudes that sum to under 2^16,
 * or else are one pair. So the sum of a span's products, less 1, fits 32 bits.
 */
typedef struct {
    size_t count;
    uint16_t ends[RUN_TAPS / 2 + 1];
} tap_spans;

INLINE void split_taps(tap_spans *spans, const staged_taps *taps, size_t tap_count) {
    uint32_t weights[RUN_TAPS / 2 + 1 + VEC_BYTES / 4], used = 0;
    size_t pairs = tap_count / 2 + 1, count = 0;
    const uint8_t *first = (const uint8_t *)taps->vectors + VEC_BYTES + 2 * tap_count - 4 * pairs;
    for (size_t at = 0; at < pairs; at += VEC_BYTES / 4) {
        vec even = v_abs(v_load(first + 4 * at), 16), odd = v_abs(v_load(first + 4 * at + 2), 16);
        vec low = v_splat(0xFFFF, 32);
        v_store(weights + at, v_max(v_add(even & low, v_shr(even, 16, 32), 32),
                                    v_add(odd & low, v_shr(odd, 16, 32), 32), 32));
    }
    for (size_t k = 0; k < pairs; k++) {
        uint32_t weight = weights[pairs - 1 - k];
        used += weight;
        if (used > 0xFFFF && k) {
            spans->ends[count++] = (uint16_t)(4 * k);
            used = weight;
        }
    }
    spans->ends[count] = (uint16_t)(4 * pairs);
    spans->count = count + 1;
}

/*
 * `high` adds up the spans' high halves, which falls short of the sum's by under 130. Where it
 * shows that the sum is above 1.25 * 2^30 or so, a number as large stands for it: no result with up
 * to 15 fraction bits fits either. Elsewhere the sum modulo 2^32 is the sum.
 */
INLINE vec true_or_large(vec wrapped, vec high) {
    vmask large = v_greater(v_abs(high, 32), v_splat(0x5000, 32), 32);
    return v_select(large, v_sign(high, 32) ^ v_splat(0x50000000, 32), wrapped, 32);
}

INLINE group_sums correlate_in_spans(const vec *samples, const staged_taps *taps, size_t tap_count,
                                     const tap_spans *spans) {
    vec count = v_splat(spans->count, 32);
    group_sums wrapped = {{count, count}, {count, count}}, high = {0};
    for (size_t k = 0, offset = 0; k < spans->count; k++) {
        group_sums span = {{~V_ZERO, ~V_ZERO}, {~V_ZERO, ~V_ZERO}};
        size_t end = spans->ends[k];
        do
            add_taps_at(&span, samples, taps, tap_count, offset, MDU_QTYPE_S16);
        while ((offset += 4) < end);
        UNROLLED
        for (size_t i = 0; i < GROUP_VECTORS; i++) {
            wrapped.even[i] = v_add(wrapped.even[i], span.even[i], 32);
            wrapped.odd[i] = v_add(wrapped.odd[i], span.odd[i], 32);
            high.even[i] = v_add(high.even[i], v_sar(span.even[i], 16, 32), 32);
            high.odd[i] = v_add(high.odd[i], v_sar(span.odd[i], 16, 32), 32);
        }
    }
    UNROLLED
    for (size_t i = 0; i < GROUP_VECTORS; i++) {
        wrapped.even[i] = true_or_large(wrapped.even[i], high.even[i]);
        wrapped.odd[i] = true_or_large(wrapped.odd[i], high.odd[i]);
    }
    return wrapped;
}

/* The outputs from `wanted` on become 0. */
INLINE group_sums first_outputs(group_sums sums, size_t wanted, mdu_qtype type) {
    size_t size = stage_lane(type) / 8, lanes = stage_lanes(type);
    if (wanted >= GROUP_VECTORS * lanes)
        return sums;
    UNROLLED
    for (size_t i = 0; i < GROUP_VECTORS; i++) {
        size_t left = wanted < i * lanes           ? 0
                      : wanted - i * lanes < lanes ? wanted - i * lanes
                                                   : lanes;
        sums.even[i] &= ~v_beyond((ptrdiff_t)((left + 1) / 2 * 2 * size));
        sums.odd[i] &= ~v_beyond((ptrdiff_t)(left / 2 * 2 * size));
    }
    return sums;
}

#endif
