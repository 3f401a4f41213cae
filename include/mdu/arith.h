/*
 * One multiply or divide, as a cascade of 1 to 4 chips (8, 16, 24 or 32 bits) does it.
 *
 *     multiply   Y:Z = X * Z + Y
 *     divide     Z = Y:Z / X, Y = the remainder; overflow exactly when X <= Y
 *
 * Every input has a defined result. After an overflow the datasheets call Y and Z invalid: the
 * bits returned then are those of our pulse model, and a measured chip would correct them.
 */
#ifndef MDU_ARITH_H
#define MDU_ARITH_H

#include <mdu/status.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Four whole words, so that it comes back in registers. `shifts` is the width plus one. */
typedef struct {
    uint32_t y, z, overflow, shifts;
} mdu_result;

/* x * z + y. The 24-bit forms ignore the top byte of each input. */
MDU_VALUE_API mdu_result mdu_mul8(uint8_t x, uint8_t z, uint8_t y);
MDU_VALUE_API mdu_result mdu_mul16(uint16_t x, uint16_t z, uint16_t y);
MDU_VALUE_API mdu_result mdu_mul24(uint32_t x, uint32_t z, uint32_t y);
MDU_VALUE_API mdu_result mdu_mul32(uint32_t x, uint32_t z, uint32_t y);

/* y:z / x */
MDU_VALUE_API mdu_result mdu_div8(uint8_t y, uint8_t z, uint8_t x);
MDU_VALUE_API mdu_result mdu_div16(uint16_t y, uint16_t z, uint16_t x);
MDU_VALUE_API mdu_result mdu_div24(uint32_t y, uint32_t z, uint32_t x);
MDU_VALUE_API mdu_result mdu_div32(uint32_t y, uint32_t z, uint32_t x);

/* The registers after one shift pulse. `control` is 1 if the pulse added or subtracted X. */
typedef struct {
    uint32_t y, z, control;
} mdu_pulse;

#define MDU_MAX_PULSES 33

/*
 * The same operations pulse by pulse: fills pulses[0] to pulses[bits], the last being the result.
 * A divide overflows if pulses[0].control is 1. Operands are cut to `bits`. MDU_ERR_ARGUMENT, with
 * nothing written, unless `bits` is 8, 16, 24 or 32.
 */
MDU_API mdu_status mdu_mul_trace(mdu_pulse *pulses, uint32_t x, uint32_t z, uint32_t y,
                                 unsigned bits);
MDU_API mdu_status mdu_div_trace(mdu_pulse *pulses, uint32_t y, uint32_t z, uint32_t x,
                                 unsigned bits);

/* The clocks that a multiply or a divide takes; 0 unless `bits` is 8, 16, 24 or 32. */
MDU_API unsigned mdu_clocks(unsigned bits, bool prescaler);

/*
 * The datasheet's multi-step division. `dividend` and `quotient` hold n bytes, most significant
 * first, and may be the same array; either output may be NULL. Each step divides `bits` more bits,
 * and the width changes nothing else. On an error nothing is written: MDU_ERR_DIVIDE_BY_ZERO, or
 * MDU_ERR_ARGUMENT for a bad width or a divisor that is wider.
 */
MDU_API mdu_status mdu_div_long(uint8_t *quotient, uint32_t *remainder, const uint8_t *dividend,
                                uint32_t divisor, size_t n, unsigned bits);

#ifdef __cplusplus
}
#endif

#ifdef MDU_INLINE
MDU_DETAIL_BEGIN_C
#include <mdu/detail/arith.h>
MDU_DETAIL_END_C
#endif

#endif
