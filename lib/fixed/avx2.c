/* The shared fixed-point kernels, compiled for AVX2. */
#include "lib/kernels/simd/avx2.h"

#include "lib/fixed/arrays.h"

#define TIER_FIXED mdu_avx2_fixed
#include "lib/fixed/table.h"
