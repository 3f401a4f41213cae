#include "lib/simd/avx512.h"

#include "lib/tiers/operations.h"
