/* The column operations for any CPU. These vectors become SSE2 or NEON where that is the baseline.
 */
#define VECTOR_BYTES 16
#define TIER "scalar"
#define KERNELS mdu_scalar_kernels
#include "verify/engines/lanes/kernels/table_per_tier.h"
