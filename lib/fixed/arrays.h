/*
 * The vector kernels' loops. A hopeful loop takes whole blocks, asks once in each whether all of it
 * fits, and stops before one that does not. A careful loop saturates and counts lane by lane: it
 * takes over from there for a stretch, and has the ends of the arrays. Offsets are in bytes.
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
    const uint8_t *a, *b;
    size_t b_mask; /* of offsets into b: 0 where it is one block that serves for all */
    fixed_options options;
} fixed_call;

typedef enum {
    MULTIPLY,
    MULTIPLY_Q15,
    DIVIDE
} method;

/* In both loops `variant` is a bias_kind for MULTIPLY, and else an mdu_round. */
INLINE size_t hopeful_loop(fixed_call c, size_t at, size_t size, mdu_qtype type, method how,
                           int variant) {
    product_plan plan = plan_products(c.options, type);
    vec alarm_bits = how == MULTIPLY ? plan.excess : v_splat(0x8000, 16);
    for (; size - at >= BLOCK_BYTES; at += BLOCK_BYTES) {
        vec values[BLOCK_VECTORS], alarm = V_ZERO;
        UNROLL_BLOCK
        for (size_t i = 0; i < BLOCK_VECTORS; i++) {
            vec a = v_load(c.a + at + i * VEC_BYTES);
            vec b = v_load(c.b + (at & c.b_mask) + i * VEC_BYTES);
            hopeful_lanes result = how == MULTIPLY
                                       ? multiply_hopefully(a, b, &plan, type, (bias_kind)variant)
                                       : multiply_q15(a, b, (mdu_round)variant);
            values[i] = result.value;
            alarm |= result.alarm;
        }
        if (v_any_common(alarm, alarm_bits))
            break;
        UNROLL_BLOCK
        for (size_t i = 0; i < BLOCK_VECTORS; i++)
            v_store(c.out + at + i * VEC_BYTES, values[i]);
    }
    return at;
}

/* Returns where it stopped. */
INLINE size_t run_hopefully(fixed_call c, size_t at, size_t size, mdu_qtype type, bool divide) {
    if (divide)
        return at;
    if (type == MDU_QTYPE_S16 && c.options.frac_bits == 15)
        return WITH_ROUNDING(c.options.round, hopeful_loop, c, at, size, type, MULTIPLY_Q15);
    return WITH_BIAS(c.options.round, type, hopeful_loop, c, at, size, type, MULTIPLY);
}

/* Takes whole vectors. */
INLINE size_t careful_loop(fixed_call c, size_t at, size_t end, mdu_qtype type, method how,
                           int variant) {
    product_plan plan = plan_products(c.options, type);
    size_t misfits = 0;
    for (; at < end; at += VEC_BYTES) {
        vec a = v_load(c.a + at), b = v_load(c.b + (at & c.b_mask));
        fitted_lanes result =
            how == DIVIDE
                ? divide_and_fit(a, b, c.options, type, (mdu_round)variant)
                : multiply_and_fit(a, b, &plan, c.options.saturate, type, (bias_kind)variant);
        v_store(c.out + at, result.value);
        misfits += mask_count(result.misfit, type_lane(type));
    }
    return misfits;
}

typedef size_t careful_function(const fixed_call *c, size_t at, size_t end);

#define DEFINE_CAREFUL(S, T, type)                                                                 \
    __attribute__((noinline)) static size_t careful_mul_##S(const fixed_call *c, size_t at,        \
                                                            size_t end) {                          \
        return WITH_BIAS(c->options.round, type, careful_loop, *c, at, end, type, MULTIPLY);       \
    }                                                                                              \
    __attribute__((noinline)) static size_t careful_div_##S(const fixed_call *c, size_t at,        \
                                                            size_t end) {                          \
        return WITH_ROUNDING(c->options.round, careful_loop, *c, at, end, type, DIVIDE);           \
    }
EACH_QTYPE(DEFINE_CAREFUL)

#define LIST_CAREFUL(S, T, type) [type] = {careful_mul_##S, careful_div_##S},
static careful_function *const careful_functions[QTYPES][2] = {EACH_QTYPE(LIST_CAREFUL)};

/* Returns how many results did not fit. The lanes beyond the end take 0 and all ones, which fit. */
__attribute__((noinline)) static size_t run_carefully(careful_function *careful,
                                                      const fixed_call *c, size_t at, size_t end) {
    size_t bytes = (end - at) % VEC_BYTES, last = end - bytes;
    size_t misfits = at < last ? careful(c, at, last) : 0;
    if (!bytes)
        return misfits;
    vec a = v_load_part(c->a + last, bytes);
    vec b = v_load_part(c->b + (last & c->b_mask), bytes) | v_beyond(bytes);
    fixed_call part = {(uint8_t *)&a, (uint8_t *)&a, (uint8_t *)&b, 0, c->options};
    misfits += careful(&part, 0, VEC_BYTES);
    v_store_part(c->out + last, a, bytes);
    return misfits;
}

INLINE size_t run_both(fixed_call c, size_t size, mdu_qtype type, bool divide) {
    size_t head = divide ? 0 : head_bytes(c.out, size), misfits = 0;
    for (size_t at = 0, end; at < size; at = end) {
        if (at >= head && (at = run_hopefully(c, at, size, type, divide)) == size)
            break;
        end = at < head ? head : size - at > CAREFUL_BYTES ? at + CAREFUL_BYTES : size;
        fixed_call copy = c; /* so that `c` can stay in registers */
        misfits += run_carefully(careful_functions[type][divide], &copy, at, end);
    }
    return misfits;
}

INLINE ptrdiff_t fixed_arrays(void *out, const void *a, const void *b, size_t n,
                              fixed_options options, mdu_qtype type, bool divide) {
    fixed_call c = {out, a, b, SIZE_MAX, options};
    vec same_b[BLOCK_VECTORS];
    if (options.by) {
        UNROLL_BLOCK
        for (size_t i = 0; i < BLOCK_VECTORS; i++)
            same_b[i] = v_splat(get_element(b, 0, type_bits(type)), type_lane(type));
        c.b = (const uint8_t *)same_b;
        c.b_mask = 0;
    }
    size_t size = n * (type_lane(type) / 8);
    if (!divide)
        return (ptrdiff_t)run_both(c, size, type, false);
    uint32_t anchor = 0; /* all the arithmetic waits on loads, which cannot pass fp_enter */
    fp_state saved = fp_enter(&anchor);
    size_t misfits = run_both(c, size, type, true);
    fp_leave(saved);
    return (ptrdiff_t)misfits;
}

#endif
