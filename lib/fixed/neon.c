/* The shared fixed-point kernels, compiled for NEON. */
#include "lib/kernels/simd/neon.h"

#include "lib/fixed/arrays.h"

#define TIER_FIXED mdu_neon_fixed
#include "lib/fixed/table.h"
