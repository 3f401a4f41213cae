/*
 * The vector kernels' loops. A hopeful loop takes whole blocks, asks once in each whether all of it
 * fits, and stops before one that may not. A careful loop saturates and counts lane by lane: it
 * takes over from there for a stretch, and has the ends of the arrays. Lengths are in bytes.
 */
#ifndef MDU_LIB_FIXED_ARRAYS_H
#define MDU_LIB_FIXED_ARRAYS_H

#include "lib/fixed/divide.h"
#include "lib/fixed/multiply.h"

/* Long enough that data which often overflows wastes little on hope. */
enum {
    CAREFUL_BYTES = 16 * BLOCK_BYTES
};

typedef struct {
    uint8_t *out;
    const uint8_t *a, *b; /* in a _by call, b is a block that serves for all */
    size_t size;
    fixed_options options;
} stretch;

typedef enum {
    MULTIPLY,
    MULTIPLY_Q15,
    MULTIPLY_Q16_16,
    DIVIDE
} method;

INLINE hopeful_lanes hope(vec a, vec b, const product_plan *plan, unsigned frac_bits,
                          mdu_qtype type, method how, mdu_round round) {
    return how == DIVIDE            ? divide_hopefully(a, b, frac_bits, type, round)
           : how == MULTIPLY_Q15    ? multiply_q15(a, b, round)
           : how == MULTIPLY_Q16_16 ? multiply_q16_16(a, b, plan, round)
                                    : multiply_hopefully(a, b, plan, type, round);
}

INLINE bool is_alarmed(vec alarm, const product_plan *plan, method how) {
    if (how == MULTIPLY_Q15)
        return mask_any(v_equal(alarm, v_splat(0x8000, 16), 16));
    return v_any_common(alarm, how == DIVIDE ? alarm : plan->excess);
}

/* Returns how far it came. */
INLINE size_t hopeful_loop(stretch s, mdu_qtype type, method how, mdu_round round) {
    product_plan plan =
        plan_products(how == MULTIPLY_Q16_16 ? 16 : frac_bits_of(s.options), type, round);
    size_t at = 0, end = s.size - s.size % BLOCK_BYTES, b_step = is_by(s.options) ? 0 : BLOCK_BYTES;
    for (; at < end; at += BLOCK_BYTES, s.b += b_step) {
        vec values[BLOCK_VECTORS], alarm = V_ZERO;
        UNROLL_BLOCK
        for (size_t i = 0; i < BLOCK_VECTORS; i++) {
            vec a = v_load(s.a + at + i * VEC_BYTES), b = v_load(s.b + i * VEC_BYTES);
            hopeful_lanes result = hope(a, b, &plan, frac_bits_of(s.options), type, how, round);
            values[i] = result.value;
            alarm = i && how == MULTIPLY_Q15 ? v_min16_signed(alarm, result.alarm)
                                             : alarm | result.alarm;
        }
        if (__builtin_expect(is_alarmed(alarm, &plan, how), 0))
            break;
        UNROLL_BLOCK
        for (size_t i = 0; i < BLOCK_VECTORS; i++)
            v_store(s.out + at + i * VEC_BYTES, values[i]);
    }
    return at;
}

INLINE bool is_special(fixed_options options, mdu_qtype type) {
    return (type == MDU_QTYPE_S16 && frac_bits_of(options) == 15) ||
           (type == MDU_QTYPE_S32 && frac_bits_of(options) == 16);
}

/* The multiplies of the two formats that have kernels of their own. */
INLINE size_t specially(stretch s, mdu_qtype type) {
    method how = type == MDU_QTYPE_S16 ? MULTIPLY_Q15 : MULTIPLY_Q16_16;
    return WITH_ROUNDING(round_of(s.options), type, hopeful_loop, s, type, how);
}

/* Narrow divides are quick enough in the careful loop. */
INLINE size_t hopefully(stretch s, mdu_qtype type, method how) {
    if (how == DIVIDE && type_lane(type) < 32)
        return 0;
    if (how == MULTIPLY && is_special(s.options, type))
        return specially(s, type);
    return WITH_ROUNDING(round_of(s.options), type, hopeful_loop, s, type, how);
}

/* Takes whole vectors, and returns how many results did not fit. */
INLINE size_t careful_loop(stretch s, mdu_qtype type, method how, mdu_round round) {
    product_plan plan = plan_products(frac_bits_of(s.options), type, round);
    size_t misfits = 0, b_step = is_by(s.options) ? 0 : VEC_BYTES;
    for (size_t at = 0; at < s.size; at += VEC_BYTES, s.b += b_step) {
        vec a = v_load(s.a + at), b = v_load(s.b);
        fitted_lanes result =
            how == DIVIDE ? divide_and_fit(a, b, s.options, type, round)
                          : multiply_and_fit(a, b, &plan, saturates(s.options), type, round);
        v_store(s.out + at, result.value);
        misfits += mask_count(result.misfit, type_lane(type));
    }
    return misfits;
}

INLINE size_t carefully(stretch s, mdu_qtype type, method how) {
    return WITH_ROUNDING(round_of(s.options), type, careful_loop, s, type, how);
}

/* The loops take a stretch's fields, which so travel in registers. */
typedef size_t loop(uint8_t *out, const uint8_t *a, const uint8_t *b, size_t size,
                    fixed_options options);

#define DEFINE_LOOP(name, manner, type, how)                                                       \
    __attribute__((noinline)) static size_t name(uint8_t *out, const uint8_t *a, const uint8_t *b, \
                                                 size_t size, fixed_options options) {             \
        return manner((stretch){out, a, b, size, options}, type, how);                             \
    }
#define DEFINE_LOOPS(S, T, type)                                                                   \
    DEFINE_LOOP(hopeful_mul_##S, hopefully, type, MULTIPLY)                                        \
    DEFINE_LOOP(careful_mul_##S, carefully, type, MULTIPLY)                                        \
    DEFINE_LOOP(hopeful_div_##S, hopefully, type, DIVIDE)                                          \
    DEFINE_LOOP(careful_div_##S, carefully, type, DIVIDE)
EACH_QTYPE(DEFINE_LOOPS)

typedef struct {
    loop *hopeful, *careful;
    bool divides;
} loop_pair;

#define LIST_LOOPS(S, T, type)                                                                     \
    [type] = {{hopeful_mul_##S, careful_mul_##S, false}, {hopeful_div_##S, careful_div_##S, true}},
static const loop_pair loops_of[QTYPES][2] = {EACH_QTYPE(LIST_LOOPS)};

INLINE void advance(stretch *s, size_t bytes) {
    s->out += bytes;
    s->a += bytes;
    s->b += is_by(s->options) ? 0 : bytes;
    s->size -= bytes;
}

/* Less than a vector. The lanes beyond it take 0 and all ones, whose results fit. */
INLINE size_t run_part(loop *careful, stretch *s, size_t bytes) {
    vec a = v_load_part(s->a, bytes), b = v_load_part(s->b, bytes) | v_beyond(bytes);
    size_t misfits = careful((uint8_t *)&a, (uint8_t *)&a, (uint8_t *)&b, VEC_BYTES, s->options);
    v_store_part(s->out, a, bytes);
    advance(s, bytes);
    return misfits;
}

__attribute__((noinline)) static size_t run_loops(uint8_t *out, const uint8_t *a, const uint8_t *b,
                                                  size_t size, fixed_options options,
                                                  const loop_pair *loops) {
    stretch s = {out, a, b, size, options};
    size_t head = head_bytes(out, size), misfits = head ? run_part(loops->careful, &s, head) : 0;
    while (s.size >= VEC_BYTES) {
        advance(&s, loops->hopeful(s.out, s.a, s.b, s.size, options));
        size_t bytes = s.size < CAREFUL_BYTES ? s.size - s.size % VEC_BYTES : CAREFUL_BYTES;
        if (bytes)
            misfits += loops->careful(s.out, s.a, s.b, bytes, options);
        advance(&s, bytes);
    }
    return s.size ? misfits + run_part(loops->careful, &s, s.size) : misfits;
}

/* A short multiply is over so soon that the way through run_loops would show. */
INLINE bool starts_with_a_block(stretch s) {
    return !head_bytes(s.out, s.size) && s.size >= BLOCK_BYTES;
}

INLINE size_t run_rest(stretch s, size_t done, const loop_pair *loops) {
    if (done == s.size)
        return 0;
    advance(&s, done);
    return run_loops(s.out, s.a, s.b, s.size, s.options, loops);
}

INLINE size_t run_multiply(stretch s, const loop_pair *loops) {
    size_t done = starts_with_a_block(s) ? loops->hopeful(s.out, s.a, s.b, s.size, s.options) : 0;
    return run_rest(s, done, loops);
}

INLINE size_t run_divide(stretch s, const loop_pair *loops) {
    uint32_t anchor = 0; /* nothing needs one: the arithmetic is all inside the call */
    fp_state saved = fp_enter(&anchor);
    size_t misfits = run_loops(s.out, s.a, s.b, s.size, s.options, loops);
    fp_leave(saved);
    return misfits;
}

/* Apart, so that the _batch forms need no aligned frame. `word` is 32 bits of copies of b. */
__attribute__((noinline)) static size_t run_by(uint8_t *out, const uint8_t *a, uint32_t word,
                                               size_t size, fixed_options options,
                                               const loop_pair *loops) {
    vec block[BLOCK_VECTORS];
    UNROLL_BLOCK
    for (size_t i = 0; i < BLOCK_VECTORS; i++)
        block[i] = v_splat(word, 32);
    stretch s = {out, a, (const uint8_t *)block, size, options};
    return loops->divides ? run_divide(s, loops) : run_multiply(s, loops);
}

INLINE ptrdiff_t fixed_arrays(void *out, const void *a, const void *b, size_t n,
                              fixed_options options, mdu_qtype type, bool divide) {
    const loop_pair *loops = &loops_of[type][divide];
    unsigned lane = type_lane(type);
    stretch s = {out, a, b, n * (lane / 8), options};
    if (is_by(options)) {
        uint32_t word = get_element(b, 0, lane) * (UINT32_MAX / (UINT32_MAX >> (32 - lane)));
        return (ptrdiff_t)run_by(out, a, word, s.size, options, loops);
    }
    if (!divide && is_special(options, type) && starts_with_a_block(s))
        return (ptrdiff_t)run_rest(s, specially(s, type), loops);
    return (ptrdiff_t)(divide ? run_divide(s, loops) : run_multiply(s, loops));
}

#endif
