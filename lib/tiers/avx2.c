#include "lib/simd/avx2.h"

#include "lib/tiers/operations.h"
