/* The shared vector kernels, compiled for NEON. */
#include "lib/kernels/simd/neon.h"

#include "lib/kernels/divide_arrays.h"
#include "lib/kernels/multiply.h"

#define TIER_KERNELS mdu_neon_kernels
#define TIER_FIXED mdu_neon_fixed
#define TIER_NAME "neon"
#include "lib/kernels/table.h"
