/* The shared vector kernels, compiled for AVX2. */
#include "lib/kernels/simd/avx2.h"

#include "lib/kernels/divide_arrays.h"
#include "lib/kernels/multiply.h"

#define TIER_KERNELS mdu_avx2_kernels
#define TIER_FIXED mdu_avx2_fixed
#define TIER_NAME "avx2"
#include "lib/kernels/table.h"
