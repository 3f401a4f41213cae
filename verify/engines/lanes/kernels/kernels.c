#include "verify/engines/lanes/kernels/kernels.h"

#include <mdu/batch.h>

#include <string.h>

static const mdu_kernels *const built[] = {&mdu_scalar_kernels,
#ifdef MDU_HAVE_AVX2
                                           &mdu_avx2_kernels,
#endif
#ifdef MDU_HAVE_AVX512
                                           &mdu_avx512_kernels
#endif
};

const mdu_kernels *mdu_kernels_in_use(void) {
    size_t i = sizeof built / sizeof built[0] - 1;
    while (i && strcmp(built[i]->tier, mdu_isa_name()) != 0)
        i--;
    return built[i];
}
