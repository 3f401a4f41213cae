/*
 * Fixed-point arithmetic. One rule serves every operation: take the exact value, round it once,
 * then saturate or wrap if it does not fit. Below, f is the format's frac_bits.
 *
 * - A name is mdu_q, the operation, the type, and the form: _batch takes arrays of n elements, _by
 *   one b for all of them, and a name with no form gives one result.
 * - 24-bit inputs are read from their low 24 bits, and outputs are extended.
 * - A call returns how many results did not fit. A bad format gives MDU_ERR_FORMAT, and after any
 *   error nothing has been written.
 * - A zero divisor counts as not fitting, and gives the largest value, the smallest, or 0, for a
 *   positive, negative or zero dividend, even when wrapping.
 * - The output may be the very same array as an input of the same element size. A NULL output is
 *   not written. No byte outside the arrays is touched and nothing is allocated.
 * - The caller's floating-point mode and flags neither matter nor change, and no call traps.
 *   The one exception is an MDU_INLINE root built with -fno-math-errno, which may raise "inexact".
 */
#ifndef MDU_FIXED_H
#define MDU_FIXED_H

#include <mdu/qformat.h>

#ifdef __cplusplus
extern "C" {
#endif

/*
 * A format whose results are `bits` wide, from 1 to the type's width, and extended to the element.
 * Inputs are still read at the type's whole width. Products, sums and conversions then take
 * `frac_bits` up to 63. Bad arguments give a format that every call refuses. The result's own
 * frac_bits field holds both counts, in a way that is private.
 */
MDU_VALUE_API mdu_qformat mdu_qformat_bits(unsigned bits, unsigned frac_bits, mdu_round round,
                                           bool saturate);

/* Enough for the text of any value, with its NUL. */
#define MDU_QTEXT_SIZE 16

/* a * b / 2^f */
MDU_VALUE_API ptrdiff_t mdu_qmul_s8(int8_t *out, int8_t a, int8_t b, mdu_qformat q);
MDU_VALUE_API ptrdiff_t mdu_qmul_u8(uint8_t *out, uint8_t a, uint8_t b, mdu_qformat q);
MDU_VALUE_API ptrdiff_t mdu_qmul_s16(int16_t *out, int16_t a, int16_t b, mdu_qformat q);
MDU_VALUE_API ptrdiff_t mdu_qmul_u16(uint16_t *out, uint16_t a, uint16_t b, mdu_qformat q);
MDU_VALUE_API ptrdiff_t mdu_qmul_s24(int32_t *out, int32_t a, int32_t b, mdu_qformat q);
MDU_VALUE_API ptrdiff_t mdu_qmul_u24(uint32_t *out, uint32_t a, uint32_t b, mdu_qformat q);
MDU_VALUE_API ptrdiff_t mdu_qmul_s32(int32_t *out, int32_t a, int32_t b, mdu_qformat q);
MDU_VALUE_API ptrdiff_t mdu_qmul_u32(uint32_t *out, uint32_t a, uint32_t b, mdu_qformat q);

MDU_API ptrdiff_t mdu_qmul_s8_batch(int8_t *out, const int8_t *a, const int8_t *b, size_t n,
                                    mdu_qformat q);
MDU_API ptrdiff_t mdu_qmul_u8_batch(uint8_t *out, const uint8_t *a, const uint8_t *b, size_t n,
                                    mdu_qformat q);
MDU_API ptrdiff_t mdu_qmul_s16_batch(int16_t *out, const int16_t *a, const int16_t *b, size_t n,
                                     mdu_qformat q);
MDU_API ptrdiff_t mdu_qmul_u16_batch(uint16_t *out, const uint16_t *a, const uint16_t *b, size_t n,
                                     mdu_qformat q);
MDU_API ptrdiff_t mdu_qmul_s24_batch(int32_t *out, const int32_t *a, const int32_t *b, size_t n,
                                     mdu_qformat q);
MDU_API ptrdiff_t mdu_qmul_u24_batch(uint32_t *out, const uint32_t *a, const uint32_t *b, size_t n,
                                     mdu_qformat q);
MDU_API ptrdiff_t mdu_qmul_s32_batch(int32_t *out, const int32_t *a, const int32_t *b, size_t n,
                                     mdu_qformat q);
MDU_API ptrdiff_t mdu_qmul_u32_batch(uint32_t *out, const uint32_t *a, const uint32_t *b, size_t n,
                                     mdu_qformat q);

MDU_API ptrdiff_t mdu_qmul_s8_by(int8_t *out, const int8_t *a, int8_t b, size_t n, mdu_qformat q);
MDU_API ptrdiff_t mdu_qmul_u8_by(uint8_t *out, const uint8_t *a, uint8_t b, size_t n,
                                 mdu_qformat q);
MDU_API ptrdiff_t mdu_qmul_s16_by(int16_t *out, const int16_t *a, int16_t b, size_t n,
                                  mdu_qformat q);
MDU_API ptrdiff_t mdu_qmul_u16_by(uint16_t *out, const uint16_t *a, uint16_t b, size_t n,
                                  mdu_qformat q);
MDU_API ptrdiff_t mdu_qmul_s24_by(int32_t *out, const int32_t *a, int32_t b, size_t n,
                                  mdu_qformat q);
MDU_API ptrdiff_t mdu_qmul_u24_by(uint32_t *out, const uint32_t *a, uint32_t b, size_t n,
                                  mdu_qformat q);
MDU_API ptrdiff_t mdu_qmul_s32_by(int32_t *out, const int32_t *a, int32_t b, size_t n,
                                  mdu_qformat q);
MDU_API ptrdiff_t mdu_qmul_u32_by(uint32_t *out, const uint32_t *a, uint32_t b, size_t n,
                                  mdu_qformat q);

/* a * b / 2^f + c */
MDU_VALUE_API ptrdiff_t mdu_qmac_s8(int8_t *out, int8_t a, int8_t b, int8_t c, mdu_qformat q);
MDU_VALUE_API ptrdiff_t mdu_qmac_u8(uint8_t *out, uint8_t a, uint8_t b, uint8_t c, mdu_qformat q);
MDU_VALUE_API ptrdiff_t mdu_qmac_s16(int16_t *out, int16_t a, int16_t b, int16_t c, mdu_qformat q);
MDU_VALUE_API ptrdiff_t mdu_qmac_u16(uint16_t *out, uint16_t a, uint16_t b, uint16_t c,
                                     mdu_qformat q);
MDU_VALUE_API ptrdiff_t mdu_qmac_s24(int32_t *out, int32_t a, int32_t b, int32_t c, mdu_qformat q);
MDU_VALUE_API ptrdiff_t mdu_qmac_u24(uint32_t *out, uint32_t a, uint32_t b, uint32_t c,
                                     mdu_qformat q);
MDU_VALUE_API ptrdiff_t mdu_qmac_s32(int32_t *out, int32_t a, int32_t b, int32_t c, mdu_qformat q);
MDU_VALUE_API ptrdiff_t mdu_qmac_u32(uint32_t *out, uint32_t a, uint32_t b, uint32_t c,
                                     mdu_qformat q);

MDU_API ptrdiff_t mdu_qmac_s8_batch(int8_t *out, const int8_t *a, const int8_t *b, const int8_t *c,
                                    size_t n, mdu_qformat q);
MDU_API ptrdiff_t mdu_qmac_u8_batch(uint8_t *out, const uint8_t *a, const uint8_t *b,
                                    const uint8_t *c, size_t n, mdu_qformat q);
MDU_API ptrdiff_t mdu_qmac_s16_batch(int16_t *out, const int16_t *a, const int16_t *b,
                                     const int16_t *c, size_t n, mdu_qformat q);
MDU_API ptrdiff_t mdu_qmac_u16_batch(uint16_t *out, const uint16_t *a, const uint16_t *b,
                                     const uint16_t *c, size_t n, mdu_qformat q);
MDU_API ptrdiff_t mdu_qmac_s24_batch(int32_t *out, const int32_t *a, const int32_t *b,
                                     const int32_t *c, size_t n, mdu_qformat q);
MDU_API ptrdiff_t mdu_qmac_u24_batch(uint32_t *out, const uint32_t *a, const uint32_t *b,
                                     const uint32_t *c, size_t n, mdu_qformat q);
MDU_API ptrdiff_t mdu_qmac_s32_batch(int32_t *out, const int32_t *a, const int32_t *b,
                                     const int32_t *c, size_t n, mdu_qformat q);
MDU_API ptrdiff_t mdu_qmac_u32_batch(uint32_t *out, const uint32_t *a, const uint32_t *b,
                                     const uint32_t *c, size_t n, mdu_qformat q);

MDU_API ptrdiff_t mdu_qmac_s8_by(int8_t *out, const int8_t *a, int8_t b, const int8_t *c, size_t n,
                                 mdu_qformat q);
MDU_API ptrdiff_t mdu_qmac_u8_by(uint8_t *out, const uint8_t *a, uint8_t b, const uint8_t *c,
                                 size_t n, mdu_qformat q);
MDU_API ptrdiff_t mdu_qmac_s16_by(int16_t *out, const int16_t *a, int16_t b, const int16_t *c,
                                  size_t n, mdu_qformat q);
MDU_API ptrdiff_t mdu_qmac_u16_by(uint16_t *out, const uint16_t *a, uint16_t b, const uint16_t *c,
                                  size_t n, mdu_qformat q);
MDU_API ptrdiff_t mdu_qmac_s24_by(int32_t *out, const int32_t *a, int32_t b, const int32_t *c,
                                  size_t n, mdu_qformat q);
MDU_API ptrdiff_t mdu_qmac_u24_by(uint32_t *out, const uint32_t *a, uint32_t b, const uint32_t *c,
                                  size_t n, mdu_qformat q);
MDU_API ptrdiff_t mdu_qmac_s32_by(int32_t *out, const int32_t *a, int32_t b, const int32_t *c,
                                  size_t n, mdu_qformat q);
MDU_API ptrdiff_t mdu_qmac_u32_by(uint32_t *out, const uint32_t *a, uint32_t b, const uint32_t *c,
                                  size_t n, mdu_qformat q);

/* a * 2^f / b */
MDU_VALUE_API ptrdiff_t mdu_qdiv_s8(int8_t *out, int8_t a, int8_t b, mdu_qformat q);
MDU_VALUE_API ptrdiff_t mdu_qdiv_u8(uint8_t *out, uint8_t a, uint8_t b, mdu_qformat q);
MDU_VALUE_API ptrdiff_t mdu_qdiv_s16(int16_t *out, int16_t a, int16_t b, mdu_qformat q);
MDU_VALUE_API ptrdiff_t mdu_qdiv_u16(uint16_t *out, uint16_t a, uint16_t b, mdu_qformat q);
MDU_VALUE_API ptrdiff_t mdu_qdiv_s24(int32_t *out, int32_t a, int32_t b, mdu_qformat q);
MDU_VALUE_API ptrdiff_t mdu_qdiv_u24(uint32_t *out, uint32_t a, uint32_t b, mdu_qformat q);
MDU_VALUE_API ptrdiff_t mdu_qdiv_s32(int32_t *out, int32_t a, int32_t b, mdu_qformat q);
MDU_VALUE_API ptrdiff_t mdu_qdiv_u32(uint32_t *out, uint32_t a, uint32_t b, mdu_qformat q);

MDU_API ptrdiff_t mdu_qdiv_s8_batch(int8_t *out, const int8_t *a, const int8_t *b, size_t n,
                                    mdu_qformat q);
MDU_API ptrdiff_t mdu_qdiv_u8_batch(uint8_t *out, const uint8_t *a, const uint8_t *b, size_t n,
                                    mdu_qformat q);
MDU_API ptrdiff_t mdu_qdiv_s16_batch(int16_t *out, const int16_t *a, const int16_t *b, size_t n,
                                     mdu_qformat q);
MDU_API ptrdiff_t mdu_qdiv_u16_batch(uint16_t *out, const uint16_t *a, const uint16_t *b, size_t n,
                                     mdu_qformat q);
MDU_API ptrdiff_t mdu_qdiv_s24_batch(int32_t *out, const int32_t *a, const int32_t *b, size_t n,
                                     mdu_qformat q);
MDU_API ptrdiff_t mdu_qdiv_u24_batch(uint32_t *out, const uint32_t *a, const uint32_t *b, size_t n,
                                     mdu_qformat q);
MDU_API ptrdiff_t mdu_qdiv_s32_batch(int32_t *out, const int32_t *a, const int32_t *b, size_t n,
                                     mdu_qformat q);
MDU_API ptrdiff_t mdu_qdiv_u32_batch(uint32_t *out, const uint32_t *a, const uint32_t *b, size_t n,
                                     mdu_qformat q);

MDU_API ptrdiff_t mdu_qdiv_s8_by(int8_t *out, const int8_t *a, int8_t b, size_t n, mdu_qformat q);
MDU_API ptrdiff_t mdu_qdiv_u8_by(uint8_t *out, const uint8_t *a, uint8_t b, size_t n,
                                 mdu_qformat q);
MDU_API ptrdiff_t mdu_qdiv_s16_by(int16_t *out, const int16_t *a, int16_t b, size_t n,
                                  mdu_qformat q);
MDU_API ptrdiff_t mdu_qdiv_u16_by(uint16_t *out, const uint16_t *a, uint16_t b, size_t n,
                                  mdu_qformat q);
MDU_API ptrdiff_t mdu_qdiv_s24_by(int32_t *out, const int32_t *a, int32_t b, size_t n,
                                  mdu_qformat q);
MDU_API ptrdiff_t mdu_qdiv_u24_by(uint32_t *out, const uint32_t *a, uint32_t b, size_t n,
                                  mdu_qformat q);
MDU_API ptrdiff_t mdu_qdiv_s32_by(int32_t *out, const int32_t *a, int32_t b, size_t n,
                                  mdu_qformat q);
MDU_API ptrdiff_t mdu_qdiv_u32_by(uint32_t *out, const uint32_t *a, uint32_t b, size_t n,
                                  mdu_qformat q);

/* a * b / c, through the double-width product. f plays no part. */
MDU_VALUE_API ptrdiff_t mdu_qmuldiv_s8(int8_t *out, int8_t a, int8_t b, int8_t c, mdu_qformat q);
MDU_VALUE_API ptrdiff_t mdu_qmuldiv_u8(uint8_t *out, uint8_t a, uint8_t b, uint8_t c,
                                       mdu_qformat q);
MDU_VALUE_API ptrdiff_t mdu_qmuldiv_s16(int16_t *out, int16_t a, int16_t b, int16_t c,
                                        mdu_qformat q);
MDU_VALUE_API ptrdiff_t mdu_qmuldiv_u16(uint16_t *out, uint16_t a, uint16_t b, uint16_t c,
                                        mdu_qformat q);
MDU_VALUE_API ptrdiff_t mdu_qmuldiv_s24(int32_t *out, int32_t a, int32_t b, int32_t c,
                                        mdu_qformat q);
MDU_VALUE_API ptrdiff_t mdu_qmuldiv_u24(uint32_t *out, uint32_t a, uint32_t b, uint32_t c,
                                        mdu_qformat q);
MDU_VALUE_API ptrdiff_t mdu_qmuldiv_s32(int32_t *out, int32_t a, int32_t b, int32_t c,
                                        mdu_qformat q);
MDU_VALUE_API ptrdiff_t mdu_qmuldiv_u32(uint32_t *out, uint32_t a, uint32_t b, uint32_t c,
                                        mdu_qformat q);

MDU_API ptrdiff_t mdu_qmuldiv_s8_batch(int8_t *out, const int8_t *a, const int8_t *b,
                                       const int8_t *c, size_t n, mdu_qformat q);
MDU_API ptrdiff_t mdu_qmuldiv_u8_batch(uint8_t *out, const uint8_t *a, const uint8_t *b,
                                       const uint8_t *c, size_t n, mdu_qformat q);
MDU_API ptrdiff_t mdu_qmuldiv_s16_batch(int16_t *out, const int16_t *a, const int16_t *b,
                                        const int16_t *c, size_t n, mdu_qformat q);
MDU_API ptrdiff_t mdu_qmuldiv_u16_batch(uint16_t *out, const uint16_t *a, const uint16_t *b,
                                        const uint16_t *c, size_t n, mdu_qformat q);
MDU_API ptrdiff_t mdu_qmuldiv_s24_batch(int32_t *out, const int32_t *a, const int32_t *b,
                                        const int32_t *c, size_t n, mdu_qformat q);
MDU_API ptrdiff_t mdu_qmuldiv_u24_batch(uint32_t *out, const uint32_t *a, const uint32_t *b,
                                        const uint32_t *c, size_t n, mdu_qformat q);
MDU_API ptrdiff_t mdu_qmuldiv_s32_batch(int32_t *out, const int32_t *a, const int32_t *b,
                                        const int32_t *c, size_t n, mdu_qformat q);
MDU_API ptrdiff_t mdu_qmuldiv_u32_batch(uint32_t *out, const uint32_t *a, const uint32_t *b,
                                        const uint32_t *c, size_t n, mdu_qformat q);

/* a + b and a - b */
MDU_VALUE_API ptrdiff_t mdu_qadd_s8(int8_t *out, int8_t a, int8_t b, mdu_qformat q);
MDU_VALUE_API ptrdiff_t mdu_qadd_u8(uint8_t *out, uint8_t a, uint8_t b, mdu_qformat q);
MDU_VALUE_API ptrdiff_t mdu_qadd_s16(int16_t *out, int16_t a, int16_t b, mdu_qformat q);
MDU_VALUE_API ptrdiff_t mdu_qadd_u16(uint16_t *out, uint16_t a, uint16_t b, mdu_qformat q);
MDU_VALUE_API ptrdiff_t mdu_qadd_s24(int32_t *out, int32_t a, int32_t b, mdu_qformat q);
MDU_VALUE_API ptrdiff_t mdu_qadd_u24(uint32_t *out, uint32_t a, uint32_t b, mdu_qformat q);
MDU_VALUE_API ptrdiff_t mdu_qadd_s32(int32_t *out, int32_t a, int32_t b, mdu_qformat q);
MDU_VALUE_API ptrdiff_t mdu_qadd_u32(uint32_t *out, uint32_t a, uint32_t b, mdu_qformat q);

MDU_VALUE_API ptrdiff_t mdu_qsub_s8(int8_t *out, int8_t a, int8_t b, mdu_qformat q);
MDU_VALUE_API ptrdiff_t mdu_qsub_u8(uint8_t *out, uint8_t a, uint8_t b, mdu_qformat q);
MDU_VALUE_API ptrdiff_t mdu_qsub_s16(int16_t *out, int16_t a, int16_t b, mdu_qformat q);
MDU_VALUE_API ptrdiff_t mdu_qsub_u16(uint16_t *out, uint16_t a, uint16_t b, mdu_qformat q);
MDU_VALUE_API ptrdiff_t mdu_qsub_s24(int32_t *out, int32_t a, int32_t b, mdu_qformat q);
MDU_VALUE_API ptrdiff_t mdu_qsub_u24(uint32_t *out, uint32_t a, uint32_t b, mdu_qformat q);
MDU_VALUE_API ptrdiff_t mdu_qsub_s32(int32_t *out, int32_t a, int32_t b, mdu_qformat q);
MDU_VALUE_API ptrdiff_t mdu_qsub_u32(uint32_t *out, uint32_t a, uint32_t b, mdu_qformat q);

MDU_API ptrdiff_t mdu_qadd_s8_batch(int8_t *out, const int8_t *a, const int8_t *b, size_t n,
                                    mdu_qformat q);
MDU_API ptrdiff_t mdu_qadd_u8_batch(uint8_t *out, const uint8_t *a, const uint8_t *b, size_t n,
                                    mdu_qformat q);
MDU_API ptrdiff_t mdu_qadd_s16_batch(int16_t *out, const int16_t *a, const int16_t *b, size_t n,
                                     mdu_qformat q);
MDU_API ptrdiff_t mdu_qadd_u16_batch(uint16_t *out, const uint16_t *a, const uint16_t *b, size_t n,
                                     mdu_qformat q);
MDU_API ptrdiff_t mdu_qadd_s24_batch(int32_t *out, const int32_t *a, const int32_t *b, size_t n,
                                     mdu_qformat q);
MDU_API ptrdiff_t mdu_qadd_u24_batch(uint32_t *out, const uint32_t *a, const uint32_t *b, size_t n,
                                     mdu_qformat q);
MDU_API ptrdiff_t mdu_qadd_s32_batch(int32_t *out, const int32_t *a, const int32_t *b, size_t n,
                                     mdu_qformat q);
MDU_API ptrdiff_t mdu_qadd_u32_batch(uint32_t *out, const uint32_t *a, const uint32_t *b, size_t n,
                                     mdu_qformat q);

MDU_API ptrdiff_t mdu_qsub_s8_batch(int8_t *out, const int8_t *a, const int8_t *b, size_t n,
                                    mdu_qformat q);
MDU_API ptrdiff_t mdu_qsub_u8_batch(uint8_t *out, const uint8_t *a, const uint8_t *b, size_t n,
                                    mdu_qformat q);
MDU_API ptrdiff_t mdu_qsub_s16_batch(int16_t *out, const int16_t *a, const int16_t *b, size_t n,
                                     mdu_qformat q);
MDU_API ptrdiff_t mdu_qsub_u16_batch(uint16_t *out, const uint16_t *a, const uint16_t *b, size_t n,
                                     mdu_qformat q);
MDU_API ptrdiff_t mdu_qsub_s24_batch(int32_t *out, const int32_t *a, const int32_t *b, size_t n,
                                     mdu_qformat q);
MDU_API ptrdiff_t mdu_qsub_u24_batch(uint32_t *out, const uint32_t *a, const uint32_t *b, size_t n,
                                     mdu_qformat q);
MDU_API ptrdiff_t mdu_qsub_s32_batch(int32_t *out, const int32_t *a, const int32_t *b, size_t n,
                                     mdu_qformat q);
MDU_API ptrdiff_t mdu_qsub_u32_batch(uint32_t *out, const uint32_t *a, const uint32_t *b, size_t n,
                                     mdu_qformat q);

/* One result: the exact sum of all a[i] * b[i], over 2^f. */
MDU_API ptrdiff_t mdu_qdot_s8(int8_t *out, const int8_t *a, const int8_t *b, size_t n,
                              mdu_qformat q);
MDU_API ptrdiff_t mdu_qdot_u8(uint8_t *out, const uint8_t *a, const uint8_t *b, size_t n,
                              mdu_qformat q);
MDU_API ptrdiff_t mdu_qdot_s16(int16_t *out, const int16_t *a, const int16_t *b, size_t n,
                               mdu_qformat q);
MDU_API ptrdiff_t mdu_qdot_u16(uint16_t *out, const uint16_t *a, const uint16_t *b, size_t n,
                               mdu_qformat q);
MDU_API ptrdiff_t mdu_qdot_s24(int32_t *out, const int32_t *a, const int32_t *b, size_t n,
                               mdu_qformat q);
MDU_API ptrdiff_t mdu_qdot_u24(uint32_t *out, const uint32_t *a, const uint32_t *b, size_t n,
                               mdu_qformat q);
MDU_API ptrdiff_t mdu_qdot_s32(int32_t *out, const int32_t *a, const int32_t *b, size_t n,
                               mdu_qformat q);
MDU_API ptrdiff_t mdu_qdot_u32(uint32_t *out, const uint32_t *a, const uint32_t *b, size_t n,
                               mdu_qformat q);

/* The same, fitted to a signed 64 bits whatever the type and the word length. */
MDU_API ptrdiff_t mdu_qdot64_s8(int64_t *out, const int8_t *a, const int8_t *b, size_t n,
                                mdu_qformat q);
MDU_API ptrdiff_t mdu_qdot64_u8(int64_t *out, const uint8_t *a, const uint8_t *b, size_t n,
                                mdu_qformat q);
MDU_API ptrdiff_t mdu_qdot64_s16(int64_t *out, const int16_t *a, const int16_t *b, size_t n,
                                 mdu_qformat q);
MDU_API ptrdiff_t mdu_qdot64_u16(int64_t *out, const uint16_t *a, const uint16_t *b, size_t n,
                                 mdu_qformat q);
MDU_API ptrdiff_t mdu_qdot64_s24(int64_t *out, const int32_t *a, const int32_t *b, size_t n,
                                 mdu_qformat q);
MDU_API ptrdiff_t mdu_qdot64_u24(int64_t *out, const uint32_t *a, const uint32_t *b, size_t n,
                                 mdu_qformat q);
MDU_API ptrdiff_t mdu_qdot64_s32(int64_t *out, const int32_t *a, const int32_t *b, size_t n,
                                 mdu_qformat q);
MDU_API ptrdiff_t mdu_qdot64_u32(int64_t *out, const uint32_t *a, const uint32_t *b, size_t n,
                                 mdu_qformat q);

/*
 * A FIR filter: out[i] is the exact sum of all taps[k] * x[i + tap_count - 1 - k], over 2^f. `x`
 * has n + tap_count - 1 samples. `out` may overlap neither input. No taps give zeros, and read
 * nothing.
 */
MDU_API ptrdiff_t mdu_qfir_s8_batch(int8_t *out, const int8_t *x, const int8_t *taps,
                                    size_t tap_count, size_t n, mdu_qformat q);
MDU_API ptrdiff_t mdu_qfir_u8_batch(uint8_t *out, const uint8_t *x, const uint8_t *taps,
                                    size_t tap_count, size_t n, mdu_qformat q);
MDU_API ptrdiff_t mdu_qfir_s16_batch(int16_t *out, const int16_t *x, const int16_t *taps,
                                     size_t tap_count, size_t n, mdu_qformat q);
MDU_API ptrdiff_t mdu_qfir_u16_batch(uint16_t *out, const uint16_t *x, const uint16_t *taps,
                                     size_t tap_count, size_t n, mdu_qformat q);
MDU_API ptrdiff_t mdu_qfir_s24_batch(int32_t *out, const int32_t *x, const int32_t *taps,
                                     size_t tap_count, size_t n, mdu_qformat q);
MDU_API ptrdiff_t mdu_qfir_u24_batch(uint32_t *out, const uint32_t *x, const uint32_t *taps,
                                     size_t tap_count, size_t n, mdu_qformat q);
MDU_API ptrdiff_t mdu_qfir_s32_batch(int32_t *out, const int32_t *x, const int32_t *taps,
                                     size_t tap_count, size_t n, mdu_qformat q);
MDU_API ptrdiff_t mdu_qfir_u32_batch(uint32_t *out, const uint32_t *x, const uint32_t *taps,
                                     size_t tap_count, size_t n, mdu_qformat q);

/* a * b / 2^f for n complex numbers, each stored as re, im. Each part counts on its own. */
MDU_API ptrdiff_t mdu_qcmul_s8_batch(int8_t *out, const int8_t *a, const int8_t *b, size_t n,
                                     mdu_qformat q);
MDU_API ptrdiff_t mdu_qcmul_s16_batch(int16_t *out, const int16_t *a, const int16_t *b, size_t n,
                                      mdu_qformat q);
MDU_API ptrdiff_t mdu_qcmul_s24_batch(int32_t *out, const int32_t *a, const int32_t *b, size_t n,
                                      mdu_qformat q);
MDU_API ptrdiff_t mdu_qcmul_s32_batch(int32_t *out, const int32_t *a, const int32_t *b, size_t n,
                                      mdu_qformat q);

/* The square root of re^2 + im^2, for n complex numbers. `out` may not overlap `a`. */
MDU_API ptrdiff_t mdu_qcabs_s8_batch(int8_t *out, const int8_t *a, size_t n, mdu_qformat q);
MDU_API ptrdiff_t mdu_qcabs_s16_batch(int16_t *out, const int16_t *a, size_t n, mdu_qformat q);
MDU_API ptrdiff_t mdu_qcabs_s24_batch(int32_t *out, const int32_t *a, size_t n, mdu_qformat q);
MDU_API ptrdiff_t mdu_qcabs_s32_batch(int32_t *out, const int32_t *a, size_t n, mdu_qformat q);

/* The square root of a * 2^f. A negative a gives 0 and counts as not fitting. */
MDU_VALUE_API ptrdiff_t mdu_qsqrt_s8(int8_t *out, int8_t a, mdu_qformat q);
MDU_VALUE_API ptrdiff_t mdu_qsqrt_u8(uint8_t *out, uint8_t a, mdu_qformat q);
MDU_VALUE_API ptrdiff_t mdu_qsqrt_s16(int16_t *out, int16_t a, mdu_qformat q);
MDU_VALUE_API ptrdiff_t mdu_qsqrt_u16(uint16_t *out, uint16_t a, mdu_qformat q);
MDU_VALUE_API ptrdiff_t mdu_qsqrt_s24(int32_t *out, int32_t a, mdu_qformat q);
MDU_VALUE_API ptrdiff_t mdu_qsqrt_u24(uint32_t *out, uint32_t a, mdu_qformat q);
MDU_VALUE_API ptrdiff_t mdu_qsqrt_s32(int32_t *out, int32_t a, mdu_qformat q);
MDU_VALUE_API ptrdiff_t mdu_qsqrt_u32(uint32_t *out, uint32_t a, mdu_qformat q);

MDU_API ptrdiff_t mdu_qsqrt_s8_batch(int8_t *out, const int8_t *a, size_t n, mdu_qformat q);
MDU_API ptrdiff_t mdu_qsqrt_u8_batch(uint8_t *out, const uint8_t *a, size_t n, mdu_qformat q);
MDU_API ptrdiff_t mdu_qsqrt_s16_batch(int16_t *out, const int16_t *a, size_t n, mdu_qformat q);
MDU_API ptrdiff_t mdu_qsqrt_u16_batch(uint16_t *out, const uint16_t *a, size_t n, mdu_qformat q);
MDU_API ptrdiff_t mdu_qsqrt_s24_batch(int32_t *out, const int32_t *a, size_t n, mdu_qformat q);
MDU_API ptrdiff_t mdu_qsqrt_u24_batch(uint32_t *out, const uint32_t *a, size_t n, mdu_qformat q);
MDU_API ptrdiff_t mdu_qsqrt_s32_batch(int32_t *out, const int32_t *a, size_t n, mdu_qformat q);
MDU_API ptrdiff_t mdu_qsqrt_u32_batch(uint32_t *out, const uint32_t *a, size_t n, mdu_qformat q);

/* a * 2^f / 2^a_frac_bits, from an array of any type. */
MDU_API ptrdiff_t mdu_qconvert_s8_batch(int8_t *out, const void *a, mdu_qtype a_type,
                                        unsigned a_frac_bits, size_t n, mdu_qformat q);
MDU_API ptrdiff_t mdu_qconvert_u8_batch(uint8_t *out, const void *a, mdu_qtype a_type,
                                        unsigned a_frac_bits, size_t n, mdu_qformat q);
MDU_API ptrdiff_t mdu_qconvert_s16_batch(int16_t *out, const void *a, mdu_qtype a_type,
                                         unsigned a_frac_bits, size_t n, mdu_qformat q);
MDU_API ptrdiff_t mdu_qconvert_u16_batch(uint16_t *out, const void *a, mdu_qtype a_type,
                                         unsigned a_frac_bits, size_t n, mdu_qformat q);
MDU_API ptrdiff_t mdu_qconvert_s24_batch(int32_t *out, const void *a, mdu_qtype a_type,
                                         unsigned a_frac_bits, size_t n, mdu_qformat q);
MDU_API ptrdiff_t mdu_qconvert_u24_batch(uint32_t *out, const void *a, mdu_qtype a_type,
                                         unsigned a_frac_bits, size_t n, mdu_qformat q);
MDU_API ptrdiff_t mdu_qconvert_s32_batch(int32_t *out, const void *a, mdu_qtype a_type,
                                         unsigned a_frac_bits, size_t n, mdu_qformat q);
MDU_API ptrdiff_t mdu_qconvert_u32_batch(uint32_t *out, const void *a, mdu_qtype a_type,
                                         unsigned a_frac_bits, size_t n, mdu_qformat q);

/* a * 2^f. Infinities give the word's limits and NaN gives 0, even when wrapping; none fits. */
MDU_VALUE_API ptrdiff_t mdu_qfrom_double_s8(int8_t *out, double a, mdu_qformat q);
MDU_VALUE_API ptrdiff_t mdu_qfrom_double_u8(uint8_t *out, double a, mdu_qformat q);
MDU_VALUE_API ptrdiff_t mdu_qfrom_double_s16(int16_t *out, double a, mdu_qformat q);
MDU_VALUE_API ptrdiff_t mdu_qfrom_double_u16(uint16_t *out, double a, mdu_qformat q);
MDU_VALUE_API ptrdiff_t mdu_qfrom_double_s24(int32_t *out, double a, mdu_qformat q);
MDU_VALUE_API ptrdiff_t mdu_qfrom_double_u24(uint32_t *out, double a, mdu_qformat q);
MDU_VALUE_API ptrdiff_t mdu_qfrom_double_s32(int32_t *out, double a, mdu_qformat q);
MDU_VALUE_API ptrdiff_t mdu_qfrom_double_u32(uint32_t *out, double a, mdu_qformat q);

MDU_API ptrdiff_t mdu_qfrom_double_s8_batch(int8_t *out, const double *a, size_t n, mdu_qformat q);
MDU_API ptrdiff_t mdu_qfrom_double_u8_batch(uint8_t *out, const double *a, size_t n, mdu_qformat q);
MDU_API ptrdiff_t mdu_qfrom_double_s16_batch(int16_t *out, const double *a, size_t n,
                                             mdu_qformat q);
MDU_API ptrdiff_t mdu_qfrom_double_u16_batch(uint16_t *out, const double *a, size_t n,
                                             mdu_qformat q);
MDU_API ptrdiff_t mdu_qfrom_double_s24_batch(int32_t *out, const double *a, size_t n,
                                             mdu_qformat q);
MDU_API ptrdiff_t mdu_qfrom_double_u24_batch(uint32_t *out, const double *a, size_t n,
                                             mdu_qformat q);
MDU_API ptrdiff_t mdu_qfrom_double_s32_batch(int32_t *out, const double *a, size_t n,
                                             mdu_qformat q);
MDU_API ptrdiff_t mdu_qfrom_double_u32_batch(uint32_t *out, const double *a, size_t n,
                                             mdu_qformat q);

/* The same from floats. */
MDU_API ptrdiff_t mdu_qfrom_float_s8_batch(int8_t *out, const float *a, size_t n, mdu_qformat q);
MDU_API ptrdiff_t mdu_qfrom_float_u8_batch(uint8_t *out, const float *a, size_t n, mdu_qformat q);
MDU_API ptrdiff_t mdu_qfrom_float_s16_batch(int16_t *out, const float *a, size_t n, mdu_qformat q);
MDU_API ptrdiff_t mdu_qfrom_float_u16_batch(uint16_t *out, const float *a, size_t n, mdu_qformat q);
MDU_API ptrdiff_t mdu_qfrom_float_s24_batch(int32_t *out, const float *a, size_t n, mdu_qformat q);
MDU_API ptrdiff_t mdu_qfrom_float_u24_batch(uint32_t *out, const float *a, size_t n, mdu_qformat q);
MDU_API ptrdiff_t mdu_qfrom_float_s32_batch(int32_t *out, const float *a, size_t n, mdu_qformat q);
MDU_API ptrdiff_t mdu_qfrom_float_u32_batch(uint32_t *out, const float *a, size_t n, mdu_qformat q);

/* a / 2^f, which is always exact. */
MDU_API ptrdiff_t mdu_qto_double_s8_batch(double *out, const int8_t *a, size_t n, mdu_qformat q);
MDU_API ptrdiff_t mdu_qto_double_u8_batch(double *out, const uint8_t *a, size_t n, mdu_qformat q);
MDU_API ptrdiff_t mdu_qto_double_s16_batch(double *out, const int16_t *a, size_t n, mdu_qformat q);
MDU_API ptrdiff_t mdu_qto_double_u16_batch(double *out, const uint16_t *a, size_t n, mdu_qformat q);
MDU_API ptrdiff_t mdu_qto_double_s24_batch(double *out, const int32_t *a, size_t n, mdu_qformat q);
MDU_API ptrdiff_t mdu_qto_double_u24_batch(double *out, const uint32_t *a, size_t n, mdu_qformat q);
MDU_API ptrdiff_t mdu_qto_double_s32_batch(double *out, const int32_t *a, size_t n, mdu_qformat q);
MDU_API ptrdiff_t mdu_qto_double_u32_batch(double *out, const uint32_t *a, size_t n, mdu_qformat q);

/* a / 2^f, to the nearest float, with ties to even. */
MDU_API ptrdiff_t mdu_qto_float_s8_batch(float *out, const int8_t *a, size_t n, mdu_qformat q);
MDU_API ptrdiff_t mdu_qto_float_u8_batch(float *out, const uint8_t *a, size_t n, mdu_qformat q);
MDU_API ptrdiff_t mdu_qto_float_s16_batch(float *out, const int16_t *a, size_t n, mdu_qformat q);
MDU_API ptrdiff_t mdu_qto_float_u16_batch(float *out, const uint16_t *a, size_t n, mdu_qformat q);
MDU_API ptrdiff_t mdu_qto_float_s24_batch(float *out, const int32_t *a, size_t n, mdu_qformat q);
MDU_API ptrdiff_t mdu_qto_float_u24_batch(float *out, const uint32_t *a, size_t n, mdu_qformat q);
MDU_API ptrdiff_t mdu_qto_float_s32_batch(float *out, const int32_t *a, size_t n, mdu_qformat q);
MDU_API ptrdiff_t mdu_qto_float_u32_batch(float *out, const uint32_t *a, size_t n, mdu_qformat q);

/*
 * Reads a whole string such as "3.25", "-.5" or "+1e-3", of any length and in any locale. Anything
 * else, white space included, gives MDU_ERR_SYNTAX.
 */
MDU_API ptrdiff_t mdu_qparse_s8(int8_t *out, const char *text, mdu_qformat q);
MDU_API ptrdiff_t mdu_qparse_u8(uint8_t *out, const char *text, mdu_qformat q);
MDU_API ptrdiff_t mdu_qparse_s16(int16_t *out, const char *text, mdu_qformat q);
MDU_API ptrdiff_t mdu_qparse_u16(uint16_t *out, const char *text, mdu_qformat q);
MDU_API ptrdiff_t mdu_qparse_s24(int32_t *out, const char *text, mdu_qformat q);
MDU_API ptrdiff_t mdu_qparse_u24(uint32_t *out, const char *text, mdu_qformat q);
MDU_API ptrdiff_t mdu_qparse_s32(int32_t *out, const char *text, mdu_qformat q);
MDU_API ptrdiff_t mdu_qparse_u32(uint32_t *out, const char *text, mdu_qformat q);

/*
 * Writes the text with the fewest decimals that parses back to `a` in this format, and a NUL.
 * Returns its length without the NUL, or MDU_ERR_BUFFER if `size` bytes do not hold both.
 */
MDU_API ptrdiff_t mdu_qprint_s8(char *text, size_t size, int8_t a, mdu_qformat q);
MDU_API ptrdiff_t mdu_qprint_u8(char *text, size_t size, uint8_t a, mdu_qformat q);
MDU_API ptrdiff_t mdu_qprint_s16(char *text, size_t size, int16_t a, mdu_qformat q);
MDU_API ptrdiff_t mdu_qprint_u16(char *text, size_t size, uint16_t a, mdu_qformat q);
MDU_API ptrdiff_t mdu_qprint_s24(char *text, size_t size, int32_t a, mdu_qformat q);
MDU_API ptrdiff_t mdu_qprint_u24(char *text, size_t size, uint32_t a, mdu_qformat q);
MDU_API ptrdiff_t mdu_qprint_s32(char *text, size_t size, int32_t a, mdu_qformat q);
MDU_API ptrdiff_t mdu_qprint_u32(char *text, size_t size, uint32_t a, mdu_qformat q);

#ifdef __cplusplus
}
#endif

#ifdef MDU_INLINE
MDU_DETAIL_BEGIN_C
#include <mdu/detail/fixed.h>
MDU_DETAIL_END_C
#endif

#endif
