/*
 * Division by one divisor, on libdivide's vector code. Version 3 has only 32- and 64-bit lanes, and
 * no version has 8, so dividends are unpacked into what there is. As in our call, the divisor's
 * constants are made once per array. `n` fills whole vectors.
 */
#include "bench/arith.h"

#if defined(__AVX2__) && __has_include(<libdivide.h>)

#define SIDE BENCH_LIBDIVIDE

#if defined(__AVX512BW__) && defined(__AVX512DQ__)
#define LIBDIVIDE_AVX512
#define OP(name) _mm512_##name
#define DO(kind) libdivide_##kind##_do_vec512
#define VECTOR __m512i
#define FLOATS __m512
#else
#define LIBDIVIDE_AVX2
#define OP(name) _mm256_##name
#define DO(kind) libdivide_##kind##_do_vec256
#define VECTOR __m256i
#define FLOATS __m256
#endif

#include <libdivide.h>
#include <string.h>

#if LIBDIVIDE_VERSION_MAJOR < 4
#undef DO
#define DO(kind) libdivide_##kind##_do_vector
#endif

#define INLINE static inline __attribute__((always_inline))

INLINE VECTOR quotients16(VECTOR y, VECTOR z, const struct libdivide_u32_t *by) {
    return OP(packus_epi32)(DO(u32)(OP(unpacklo_epi16)(z, y), by),
                            DO(u32)(OP(unpackhi_epi16)(z, y), by));
}

INLINE VECTOR quotients32(VECTOR y, VECTOR z, const struct libdivide_u64_t *by) {
    VECTOR low = DO(u64)(OP(unpacklo_epi32)(z, y), by),
           high = DO(u64)(OP(unpackhi_epi32)(z, y), by);
    return (VECTOR)OP(shuffle_ps)((FLOATS)low, (FLOATS)high, 0x88);
}

INLINE VECTOR remainders16(VECTOR z, VECTOR quotient, uint32_t x) {
    return OP(sub_epi16)(z, OP(mullo_epi16)(quotient, OP(set1_epi16)((short)x)));
}

INLINE VECTOR remainders32(VECTOR z, VECTOR quotient, uint32_t x) {
    return OP(sub_epi32)(z, OP(mullo_epi32)(quotient, OP(set1_epi32)((int)x)));
}

INLINE void divide(const arith_arrays *arrays, unsigned bits) {
    const arith_arrays a = *arrays;
    const struct libdivide_u32_t narrow = libdivide_u32_gen(bits <= 16 ? a.fixed_x : 1);
    const struct libdivide_u64_t wide = libdivide_u64_gen(bits > 16 ? a.fixed_x : 1);
    for (size_t at = 0; at < a.bytes; at += sizeof(VECTOR)) {
        VECTOR y, z, quotient, remainder;
        memcpy(&y, (const char *)a.y + at, sizeof y);
        memcpy(&z, (const char *)a.z + at, sizeof z);
        if (bits == 8) {
            VECTOR low = OP(unpacklo_epi8)(z, y), high = OP(unpackhi_epi8)(z, y), zero = {0};
            VECTOR q_low = quotients16(zero, low, &narrow),
                   q_high = quotients16(zero, high, &narrow);
            quotient = OP(packus_epi16)(q_low, q_high);
            remainder = OP(packus_epi16)(remainders16(low, q_low, a.fixed_x),
                                         remainders16(high, q_high, a.fixed_x));
        } else if (bits == 16) {
            quotient = quotients16(y, z, &narrow);
            remainder = remainders16(z, quotient, a.fixed_x);
        } else {
            if (bits == 24) {
                z |= OP(slli_epi32)(y, 24);
                y = OP(srli_epi32)(y, 8);
            }
            quotient = quotients32(y, z, &wide);
            remainder = remainders32(z, quotient, a.fixed_x);
        }
        memcpy((char *)a.y_out + at, &remainder, sizeof remainder);
        memcpy((char *)a.z_out + at, &quotient, sizeof quotient);
    }
}

#define WIDTH(name, bits)                                                                          \
    static void name(void *context) {                                                              \
        divide(context, bits);                                                                     \
    }                                                                                              \
    BENCH_PEER(name)

WIDTH(div_by8, 8)
WIDTH(div_by16, 16)
WIDTH(div_by24, 24)
WIDTH(div_by32, 32)

/* Single-width quotients. `kind` is libdivide's name for the lanes that it divides. */
#define SINGLE(name, kind, T, expression)                                                          \
    static void name(void *context) {                                                              \
        const arith_arrays a = *(const arith_arrays *)context;                                     \
        const struct libdivide_##kind##_t by = libdivide_##kind##_gen((T)a.fixed_x);               \
        for (size_t at = 0; at < a.bytes; at += sizeof(VECTOR)) {                                  \
            VECTOR z;                                                                              \
            memcpy(&z, (const char *)a.z + at, sizeof z);                                          \
            z = expression;                                                                        \
            memcpy((char *)a.z_out + at, &z, sizeof z);                                            \
        }                                                                                          \
    }                                                                                              \
    BENCH_PEER(name)
#define ZERO ((VECTOR){0})
#define UNSIGNED_HALF(half, bits, z) OP(unpack##half##_epi##bits)(z, ZERO)
#define THROUGH_UNSIGNED(divide, bits, wide, z)                                                    \
    OP(packus_epi##wide)                                                                           \
    (divide(UNSIGNED_HALF(lo, bits, z), &by), divide(UNSIGNED_HALF(hi, bits, z), &by))

SINGLE(quotient_by24, u32, uint32_t, DO(u32)(z &OP(set1_epi32)(0xFFFFFF), &by))
SINGLE(quotient_by32, u32, uint32_t, DO(u32)(z, &by))
#if LIBDIVIDE_VERSION_MAJOR >= 5
SINGLE(quotient_by8, u16, uint16_t, THROUGH_UNSIGNED(DO(u16), 8, 16, z))
SINGLE(quotient_by16, u16, uint16_t, DO(u16)(z, &by))
#else
SINGLE(quotient_by16, u32, uint32_t, THROUGH_UNSIGNED(DO(u32), 16, 32, z))
#endif

#endif
