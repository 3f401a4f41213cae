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
        vec x[BLOCK_VECTORS], y[BLOCK_VECTORS], largest_y = V_ZERO;
        vmask overflow = {0};
        UNROLL_BLOCK
        for (size_t i = 0; i < BLOCK_VECTORS; i++) {
            x[i] = form == EACH_X ? v_opaque(v_trim(v_load(a.x + at + i * VEC_BYTES), bits)) : d->x;
            y[i] = v_opaque(v_trim(v_load(y_in + i * VEC_BYTES), bits));
            overflow = mask_or(overflow, v_ge(y[i], x[i], lane));
            largest_y = i ? v_max(largest_y, y[i], lane) : y[i];
        }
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

/* Apart, since its frame alone would show in the time of the quickest forms. */
__attribute__((noinline)) static size_t divide_rest_by(const operands *a, size_t at, size_t size,
                                                       unsigned bits) {
    operands by = {a->y_out, a->z_out, a->overflow, NULL, a->y, a->z, a->fixed_x, true};
    return bits == 8    ? divide_by_form(by, at, size, 8, false)
           : bits == 16 ? divide_by_form(by, at, size, 16, false)
           : bits == 24 ? divide_by_form(by, at, size, 24, false)
                        : divide_by_form(by, at, size, 32, false);
}

INLINE size_t divide_arrays(operands a, size_t n, unsigned bits) {
    size_t size = n * (lane_bits(bits) / 8), at = 0;
    if (!a.by)
        return divide_form(a, 0, size, bits, EACH_X, false);
    a.fixed_x &= UINT32_MAX >> (32 - bits);
    if (is_usual(a, size))
        at = divide_by_form(a, 0, size, bits, true);
    if (at == size)
        return 0;
    operands copy = a;
    return divide_rest_by(&copy, at, size, bits);
}

#endif
