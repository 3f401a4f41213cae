/*
 * A tier's table. The including file defines TIER_KERNELS, TIER_FIXED and TIER_NAME, and the inline
 * functions multiply_arrays and divide_arrays, which are compiled here for each width and form.
 */
#include "lib/fixed/kernels.h"

/* The four kernels of one width, under the names given. */
#define DEFINE_WIDTH(bits, mul, mul_by, div, div_by)                                               \
    static void mul(void *y_out, void *z_out, const void *x, const void *z, const void *y,         \
                    size_t n) {                                                                    \
        multiply_arrays((operands){y_out, z_out, NULL, x, y, z, 0, false}, n, bits);               \
    }                                                                                              \
    static void mul_by(void *y_out, void *z_out, uint32_t x, const void *z, const void *y,         \
                       size_t n) {                                                                 \
        multiply_arrays((operands){y_out, z_out, NULL, NULL, y, z, x, true}, n, bits);             \
    }                                                                                              \
    static size_t div(void *y_out, void *z_out, uint8_t *overflow, const void *y, const void *z,   \
                      const void *x, size_t n) {                                                   \
        return divide_arrays((operands){y_out, z_out, overflow, x, y, z, 0, false}, n, bits);      \
    }                                                                                              \
    static size_t div_by(void *y_out, void *z_out, uint8_t *overflow, const void *y,               \
                         const void *z, uint32_t x, size_t n) {                                    \
        return divide_arrays((operands){y_out, z_out, overflow, NULL, y, z, x, true}, n, bits);    \
    }

DEFINE_WIDTH(8, mul8, mul8_by, div8, div8_by)
DEFINE_WIDTH(16, mul16, mul16_by, div16, div16_by)
DEFINE_WIDTH(24, mul24, mul24_by, div24, div24_by)
DEFINE_WIDTH(32, mul32, mul32_by, div32, div32_by)

const mdu_kernels TIER_KERNELS = {
    .name = TIER_NAME,
    .bits8 = {mul8, mul8_by, div8, div8_by},
    .bits16 = {mul16, mul16_by, div16, div16_by},
    .bits24 = {mul24, mul24_by, div24, div24_by},
    .bits32 = {mul32, mul32_by, div32, div32_by},
    .fixed = TIER_FIXED,
};
