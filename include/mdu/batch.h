/*
 * The operations of <mdu/arith.h> on arrays, with the same bits, on the CPU's best kernels.
 *
 * - The _batch forms take an X per element, the _by forms one X for all.
 * - A NULL `y` means zeros. A NULL output is not written.
 * - An output may be the very same array as an input, but not as another output.
 * - A divide returns how many elements overflowed, and sets each `overflow` byte to 0 or 1.
 * - Any `n` works, with no more alignment than the element type's. No byte outside the arrays is
 *   touched and nothing is allocated.
 * - The caller's floating-point mode and flags neither matter nor change, and no call traps.
 */
#ifndef MDU_BATCH_H
#define MDU_BATCH_H

#include <mdu/status.h>

#ifdef __cplusplus
extern "C" {
#endif

MDU_API void mdu_mul8_batch(uint8_t *y_out, uint8_t *z_out, const uint8_t *x, const uint8_t *z,
                            const uint8_t *y, size_t n);
MDU_API void mdu_mul8_by(uint8_t *y_out, uint8_t *z_out, uint8_t x, const uint8_t *z,
                         const uint8_t *y, size_t n);
MDU_API size_t mdu_div8_batch(uint8_t *y_out, uint8_t *z_out, uint8_t *overflow, const uint8_t *y,
                              const uint8_t *z, const uint8_t *x, size_t n);
MDU_API size_t mdu_div8_by(uint8_t *y_out, uint8_t *z_out, uint8_t *overflow, const uint8_t *y,
                           const uint8_t *z, uint8_t x, size_t n);

MDU_API void mdu_mul16_batch(uint16_t *y_out, uint16_t *z_out, const uint16_t *x, const uint16_t *z,
                             const uint16_t *y, size_t n);
MDU_API void mdu_mul16_by(uint16_t *y_out, uint16_t *z_out, uint16_t x, const uint16_t *z,
                          const uint16_t *y, size_t n);
MDU_API size_t mdu_div16_batch(uint16_t *y_out, uint16_t *z_out, uint8_t *overflow,
                               const uint16_t *y, const uint16_t *z, const uint16_t *x, size_t n);
MDU_API size_t mdu_div16_by(uint16_t *y_out, uint16_t *z_out, uint8_t *overflow, const uint16_t *y,
                            const uint16_t *z, uint16_t x, size_t n);

MDU_API void mdu_mul24_batch(uint32_t *y_out, uint32_t *z_out, const uint32_t *x, const uint32_t *z,
                             const uint32_t *y, size_t n);
MDU_API void mdu_mul24_by(uint32_t *y_out, uint32_t *z_out, uint32_t x, const uint32_t *z,
                          const uint32_t *y, size_t n);
MDU_API size_t mdu_div24_batch(uint32_t *y_out, uint32_t *z_out, uint8_t *overflow,
                               const uint32_t *y, const uint32_t *z, const uint32_t *x, size_t n);
MDU_API size_t mdu_div24_by(uint32_t *y_out, uint32_t *z_out, uint8_t *overflow, const uint32_t *y,
                            const uint32_t *z, uint32_t x, size_t n);

MDU_API void mdu_mul32_batch(uint32_t *y_out, uint32_t *z_out, const uint32_t *x, const uint32_t *z,
                             const uint32_t *y, size_t n);
MDU_API void mdu_mul32_by(uint32_t *y_out, uint32_t *z_out, uint32_t x, const uint32_t *z,
                          const uint32_t *y, size_t n);
MDU_API size_t mdu_div32_batch(uint32_t *y_out, uint32_t *z_out, uint8_t *overflow,
                               const uint32_t *y, const uint32_t *z, const uint32_t *x, size_t n);
MDU_API size_t mdu_div32_by(uint32_t *y_out, uint32_t *z_out, uint8_t *overflow, const uint32_t *y,
                            const uint32_t *z, uint32_t x, size_t n);

/* The kernels in use: "scalar", "avx2", "avx512" or "neon". */
MDU_API const char *mdu_isa_name(void);

/*
 * Uses nothing better than the named kernels from now on, in all threads; NULL lifts the cap. It
 * replaces the cap that the environment variable MDU_ISA gave. A name that is unknown, or that this
 * CPU cannot run, gives MDU_ERR_ARGUMENT and changes nothing.
 */
MDU_API mdu_status mdu_isa_cap(const char *name);

#ifdef __cplusplus
}
#endif

#endif
