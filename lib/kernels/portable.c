/* The kernels in plain C, for any CPU: the scalar operations in a loop. */
#include "lib/arith/scalar.h"
#include "lib/kernels/element.h"

INLINE size_t each_element(operands a, size_t n, unsigned bits, bool divide) {
    size_t overflows = 0;
    for (size_t i = 0; i < n; i++) {
        uint32_t x = a.by ? a.fixed_x : get_element(a.x, i, bits);
        uint32_t y = a.y ? get_element(a.y, i, bits) : 0;
        uint32_t z = get_element(a.z, i, bits);
        mdu_result result = divide ? mdu_divide(y, z, x, bits) : mdu_multiply(x, z, y, bits);
        if (a.y_out)
            put_element(a.y_out, i, result.y, bits);
        if (a.z_out)
            put_element(a.z_out, i, result.z, bits);
        if (a.overflow)
            a.overflow[i] = (uint8_t)result.overflow;
        overflows += result.overflow;
    }
    return overflows;
}

INLINE void multiply_arrays(operands a, size_t n, unsigned bits) {
    each_element(a, n, bits, false);
}

INLINE size_t divide_arrays(operands a, size_t n, unsigned bits) {
    return each_element(a, n, bits, true);
}

#define TIER_KERNELS mdu_scalar_kernels
#define TIER_FIXED mdu_scalar_fixed
#define TIER_NAME "scalar"
#include "lib/kernels/table.h"
