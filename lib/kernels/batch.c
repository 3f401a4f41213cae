/* The public batch calls: each jumps to the kernel of the tier in use. */
#include <mdu/batch.h>

#include "lib/kernels/kernels.h"

void mdu_mul8_batch(uint8_t *y_out, uint8_t *z_out, const uint8_t *x, const uint8_t *z,
                    const uint8_t *y, size_t n) {
    mdu_kernels_in_use()->bits8.mul(y_out, z_out, x, z, y, n);
}

void mdu_mul8_by(uint8_t *y_out, uint8_t *z_out, uint8_t x, const uint8_t *z, const uint8_t *y,
                 size_t n) {
    mdu_kernels_in_use()->bits8.mul_by(y_out, z_out, x, z, y, n);
}

size_t mdu_div8_batch(uint8_t *y_out, uint8_t *z_out, uint8_t *overflow, const uint8_t *y,
                      const uint8_t *z, const uint8_t *x, size_t n) {
    return mdu_kernels_in_use()->bits8.div(y_out, z_out, overflow, y, z, x, n);
}

size_t mdu_div8_by(uint8_t *y_out, uint8_t *z_out, uint8_t *overflow, const uint8_t *y,
                   const uint8_t *z, uint8_t x, size_t n) {
    return mdu_kernels_in_use()->bits8.div_by(y_out, z_out, overflow, y, z, x, n);
}

void mdu_mul16_batch(uint16_t *y_out, uint16_t *z_out, const uint16_t *x, const uint16_t *z,
                     const uint16_t *y, size_t n) {
    mdu_kernels_in_use()->bits16.mul(y_out, z_out, x, z, y, n);
}

void mdu_mul16_by(uint16_t *y_out, uint16_t *z_out, uint16_t x, const uint16_t *z,
                  const uint16_t *y, size_t n) {
    mdu_kernels_in_use()->bits16.mul_by(y_out, z_out, x, z, y, n);
}

size_t mdu_div16_batch(uint16_t *y_out, uint16_t *z_out, uint8_t *overflow, const uint16_t *y,
                       const uint16_t *z, const uint16_t *x, size_t n) {
    return mdu_kernels_in_use()->bits16.div(y_out, z_out, overflow, y, z, x, n);
}

size_t mdu_div16_by(uint16_t *y_out, uint16_t *z_out, uint8_t *overflow, const uint16_t *y,
                    const uint16_t *z, uint16_t x, size_t n) {
    return mdu_kernels_in_use()->bits16.div_by(y_out, z_out, overflow, y, z, x, n);
}

void mdu_mul24_batch(uint32_t *y_out, uint32_t *z_out, const uint32_t *x, const uint32_t *z,
                     const uint32_t *y, size_t n) {
    mdu_kernels_in_use()->bits24.mul(y_out, z_out, x, z, y, n);
}

void mdu_mul24_by(uint32_t *y_out, uint32_t *z_out, uint32_t x, const uint32_t *z,
                  const uint32_t *y, size_t n) {
    mdu_kernels_in_use()->bits24.mul_by(y_out, z_out, x, z, y, n);
}

size_t mdu_div24_batch(uint32_t *y_out, uint32_t *z_out, uint8_t *overflow, const uint32_t *y,
                       const uint32_t *z, const uint32_t *x, size_t n) {
    return mdu_kernels_in_use()->bits24.div(y_out, z_out, overflow, y, z, x, n);
}

size_t mdu_div24_by(uint32_t *y_out, uint32_t *z_out, uint8_t *overflow, const uint32_t *y,
                    const uint32_t *z, uint32_t x, size_t n) {
    return mdu_kernels_in_use()->bits24.div_by(y_out, z_out, overflow, y, z, x, n);
}

void mdu_mul32_batch(uint32_t *y_out, uint32_t *z_out, const uint32_t *x, const uint32_t *z,
                     const uint32_t *y, size_t n) {
    mdu_kernels_in_use()->bits32.mul(y_out, z_out, x, z, y, n);
}

void mdu_mul32_by(uint32_t *y_out, uint32_t *z_out, uint32_t x, const uint32_t *z,
                  const uint32_t *y, size_t n) {
    mdu_kernels_in_use()->bits32.mul_by(y_out, z_out, x, z, y, n);
}

size_t mdu_div32_batch(uint32_t *y_out, uint32_t *z_out, uint8_t *overflow, const uint32_t *y,
                       const uint32_t *z, const uint32_t *x, size_t n) {
    return mdu_kernels_in_use()->bits32.div(y_out, z_out, overflow, y, z, x, n);
}

size_t mdu_div32_by(uint32_t *y_out, uint32_t *z_out, uint8_t *overflow, const uint32_t *y,
                    const uint32_t *z, uint32_t x, size_t n) {
    return mdu_kernels_in_use()->bits32.div_by(y_out, z_out, overflow, y, z, x, n);
}
