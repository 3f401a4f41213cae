/* The shared vector kernels, compiled for AVX-512. */
#include "lib/kernels/simd/avx512.h"

#include "lib/kernels/divide_arrays.h"
#include "lib/kernels/multiply.h"

#define TIER_KERNELS mdu_avx512_kernels
#define TIER_FIXED mdu_avx512_fixed
#define TIER_NAME "avx512"
#include "lib/kernels/table.h"
