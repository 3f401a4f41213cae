/* The divide's loops: quick kernels while nothing overflows, the pulses for a block that does. */
#ifndef MDU_LIB_KERNELS_DIVIDE_ARRAYS_H
#define MDU_LIB_KERNELS_DIVIDE_ARRAYS_H

#include "lib/kernels/divide_by.h"
#include "lib/kernels/overflow.h"

INLINE vec_pair divide_any(vec y, vec z, vec x, const fixed_divisor *d, unsigned bits,
                           divisor_form form) {
    z = v_trim(z, bits);
    return form == EACH_X ? divide(y, z, x, bits) : divide_by(y, z, d, bits, form);
}

/* False, with nothing written, if a lane overflows. */
INLINE bool divide_part(operands a, const fixed_divisor *d, size_t at, size_t bytes, unsigned bits,
                        divisor_form form) {
    size_t element = lane_bits(bits) / 8;
    /* The lanes beyond the end divide 0 by all ones. */
    vec x = form == EACH_X ? v_trim(v_load_part(a.x + at, bytes) | v_beyond(bytes), bits) : d->x;
    vec y = v_trim(load_input(a.y, at, bytes), bits);
    if (mask_any(v_ge(y, x, lane_bits(bits))))
        return false;
    store_pair(a, at, divide_any(y, v_load_part(a.z + at, bytes), x, d, bits, form), bytes);
    if (a.overflow)
        v_store_part(a.overflow + at / element, V_ZERO, bytes / element);
    return true;
}

/* Returns where it stopped: at a block with an overflow, or with less than a block left. */
INLINE size_t divide_blocks(operands a, const fixed_divisor *d, size_t at, size_t size,
                            unsigned bits, divisor_form form, bool usual) {
    unsigned lane = lane_bits(bits);
    vec scratch[BLOCK_VECTORS];
    for (size_t last = size - BLOCK_BYTES; at <= last; at += BLOCK_BYTES) {
        const uint8_t *y_in = usual ? a.y + at : input_block(a.y, at);
        vec x[BLOCK_VECTORS], y[BLOCK_VECTORS], largest_y = V_ZERO, least_room = V_ZERO;
        vmask overflow = {0};
        UNROLL_BLOCK
        for (size_t i = 0; i < BLOCK_VECTORS; i++) {
            x[i] = form == EACH_X ? v_opaque(v_trim(v_load(a.x + at + i * VEC_BYTES), bits)) : d->x;
            y[i] = v_opaque(v_trim(v_load(y_in + i * VEC_BYTES), bits));
            overflow = mask_or(overflow, v_ge(y[i], x[i], lane));
#if !VEC_HAS_MASKS
            vec room = v_excess8(x[i], y[i]);
            least_room = i ? v_min(least_room, room, 8) : room;
#endif
            largest_y = i ? v_max(largest_y, y[i], lane) : y[i];
        }
        if (!VEC_HAS_MASKS && bits == 8) /* a step fewer for each vector */
            overflow = v_equal(least_room, V_ZERO, 8);
        if (mask_any(form == EACH_X ? overflow : v_ge(largest_y, d->x, lane)))
            break;

        uint8_t *y_out = usual ? a.y_out + at : output_block(a.y_out, at, scratch);
        uint8_t *z_out = usual ? a.z_out + at : output_block(a.z_out, at, scratch);
        UNROLL_BLOCK
        for (size_t i = 0; i < BLOCK_VECTORS; i++) {
            vec z = v_opaque(v_load(a.z + at + i * VEC_BYTES));
            vec_pair result = divide_any(y[i], z, x[i], d, bits, form);
            v_store(y_out + i * VEC_BYTES, result.y);
            v_store(z_out + i * VEC_BYTES, result.z);
        }
        if (a.overflow) {
            /* gcc drops the pragma, and warns, if UBSan checks a division in the condition. */
            size_t flags = BLOCK_BYTES / (lane / 8);
            UNROLL_BLOCK
            for (size_t i = 0; i < flags; i += VEC_BYTES)
                v_store(a.overflow + at / (lane / 8) + i, V_ZERO);
        }
    }
    return at;
}

/* From `at` to the end. */
INLINE size_t divide_all(operands a, const fixed_divisor *d, size_t at, size_t size, unsigned bits,
                         divisor_form form) {
    size_t head = head_bytes(a.z_out ? a.z_out : a.y_out, size), overflows = 0;
    while (at < size) {
        size_t bytes;
        bool done;
        if (at >= head && size - at >= BLOCK_BYTES) {
            at = divide_blocks(a, d, at, size, bits, form, false);
            done = size - at < BLOCK_BYTES;
            bytes = done ? 0 : BLOCK_BYTES;
        } else {
            bytes = part_bytes(at, head, size);
            done = divide_part(a, d, at, bytes, bits, form);
        }
        if (!done) {
            operands copy = a; /* so that `a` itself can stay in registers */
            overflows += pulse_block(&copy, at, bytes, bits);
        }
        at += bytes;
    }
    return overflows;
}

/* As divide_blocks with `usual`, and otherwise as divide_all. */
INLINE size_t divide_form(operands a, size_t at, size_t size, unsigned bits, divisor_form form,
                          bool usual) {
    bool uses_floats = form == EACH_X ? bits > 8 : form == FIXED_X && bits > 16;
    fp_state saved = {0};
    if (uses_floats)
        saved = fp_enter(&a.fixed_x);
    fixed_divisor d = prepare_divisor(a.fixed_x, bits, form);
    size_t result = usual ? divide_blocks(a, &d, at, size, bits, form, true)
                          : divide_all(a, &d, at, size, bits, form);
    if (uses_floats)
        fp_leave(saved);
    return result;
}

INLINE size_t divide_by_form(operands a, size_t at, size_t size, unsigned bits, bool usual) {
    divisor_form form = form_of(a.fixed_x, bits);
    return form == POWER_OF_TWO ? divide_form(a, at, size, bits, POWER_OF_TWO, usual)
           : form == SMALL_X    ? divide_form(a, at, size, bits, SMALL_X, usual)
           : form == LARGE_X    ? divide_form(a, at, size, bits, LARGE_X, usual)
                                : divide_form(a, at, size, bits, FIXED_X, usual);
}

/* False, with nothing written, if a lane overflows. The round sizes need no part loads. */
INLINE bool divide_one_vector(operands a, size_t size, unsigned bits) {
    fp_state saved = {0};
    if (bits > 8)
        saved = fp_enter(&a.fixed_x);
    fixed_divisor none = {0};
    bool done = size == 8    ? divide_part(a, &none, 0, 8, bits, EACH_X)
                : size == 16 ? divide_part(a, &none, 0, 16, bits, EACH_X)
                             : divide_part(a, &none, 0, size, bits, EACH_X);
    if (bits > 8)
        fp_leave(saved);
    return done;
}

INLINE size_t divide_as(operands a, size_t at, size_t size, unsigned bits, bool usual) {
    return a.by ? divide_by_form(a, at, size, bits, usual)
                : divide_form(a, at, size, bits, EACH_X, usual);
}

/* Apart, since its frame alone would show in the time of the quickest calls. */
__attribute__((noinline)) static size_t divide_rest(const operands *a, size_t at, size_t size,
                                                    unsigned bits) {
    return bits == 8    ? divide_as(*a, at, size, 8, false)
           : bits == 16 ? divide_as(*a, at, size, 16, false)
           : bits == 24 ? divide_as(*a, at, size, 24, false)
                        : divide_as(*a, at, size, 32, false);
}

INLINE size_t divide_arrays(operands a, size_t n, unsigned bits) {
    size_t size = n * (lane_bits(bits) / 8), at = 0;
    a.fixed_x &= UINT32_MAX >> (32 - bits);
    if (!a.by && size && size <= VEC_BYTES && divide_one_vector(a, size, bits))
        return 0;
    if (is_usual(a, size))
        at = divide_as(a, 0, size, bits, true);
    if (at == size)
        return 0;
    operands copy = a; /* so that `a` itself can stay in registers */
    return divide_rest(&copy, at, size, bits);
}

#endif
