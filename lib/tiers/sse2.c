#include "lib/simd/sse2.h"

#include "lib/tiers/operations.h"
