/*
 * Quotient and remainder by one divisor, on libdivide's vector code. Version 3 has only 32- and
 * 64-bit lanes, so dividends are unpacked into those; the remainder is then taken at the narrow
 * width. As in our call, the divisor's constants are made once per array. `n` fills whole vectors.
 */
#include "bench/arith.h"

#if defined(__AVX2__) && __has_include(<libdivide.h>)

#if defined(__AVX512BW__) && defined(__AVX512DQ__)
#define LIBDIVIDE_AVX512
#define OP(name) _mm512_##name
#define DO_U32 libdivide_u32_do_vec512
#define DO_U64 libdivide_u64_do_vec512
#define VECTOR __m512i
#define FLOATS __m512
#else
#define LIBDIVIDE_AVX2
#define OP(name) _mm256_##name
#define DO_U32 libdivide_u32_do_vec256
#define DO_U64 libdivide_u64_do_vec256
#define VECTOR __m256i
#define FLOATS __m256
#endif

#include <libdivide.h>
#include <string.h>

#if LIBDIVIDE_VERSION_MAJOR < 4
#undef DO_U32
#undef DO_U64
#define DO_U32 libdivide_u32_do_vector
#define DO_U64 libdivide_u64_do_vector
#endif

#define INLINE static inline __attribute__((always_inline))

INLINE VECTOR quotients16(VECTOR y, VECTOR z, const struct libdivide_u32_t *by) {
    return OP(packus_epi32)(DO_U32(OP(unpacklo_epi16)(z, y), by),
                            DO_U32(OP(unpackhi_epi16)(z, y), by));
}

INLINE VECTOR quotients32(VECTOR y, VECTOR z, const struct libdivide_u64_t *by) {
    VECTOR low = DO_U64(OP(unpacklo_epi32)(z, y), by), high = DO_U64(OP(unpackhi_epi32)(z, y), by);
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

WIDTH(libdivide_by8, 8)
WIDTH(libdivide_by16, 16)
WIDTH(libdivide_by24, 24)
WIDTH(libdivide_by32, 32)

#endif
