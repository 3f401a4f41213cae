/* The column operations for AVX-512. Without its flags, the compiler splits the vectors up. */
#define VECTOR_BYTES 64
#define TIER "avx512"
#define KERNELS mdu_avx512_kernels
#ifdef __AVX512BW__
#include <immintrin.h>
#define SHUFFLE(row, index)                                                                        \
    (bytes) _mm512_shuffle_epi8(_mm512_broadcast_i32x4(_mm_loadu_si128((const void *)(row))),      \
                                _mm512_adds_epu8((__m512i)(index), _mm512_set1_epi8(0x70)))
#endif
#include "verify/engines/lanes/kernels/table_per_tier.h"
