#include "lib/simd/neon.h"

#include "lib/tiers/operations.h"
