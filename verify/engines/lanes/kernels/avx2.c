/* The column operations for AVX2. */
#include <immintrin.h>

#define VECTOR_BYTES 32
#define TIER "avx2"
#define KERNELS mdu_avx2_kernels
#define SHUFFLE(row, index)                                                                        \
    (bytes) _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(_mm_loadu_si128((const void *)(row))), \
                                _mm256_adds_epu8((__m256i)(index), _mm256_set1_epi8(0x70)))
#include "verify/engines/lanes/kernels/table_per_tier.h"
