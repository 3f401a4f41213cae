/* The shared fixed-point kernels, compiled for AVX-512. */
#include "lib/kernels/simd/avx512.h"

#include "lib/fixed/arrays.h"

#define TIER_FIXED mdu_avx512_fixed
#include "lib/fixed/table.h"
