/* Chooses the tier of kernels: the library's only global state. */
#include <mdu/batch.h>

#include "lib/kernels/kernels.h"

#include <stdlib.h>
#include <string.h>

const mdu_kernels *_Atomic mdu_chosen_kernels;

/* The named tier, or the best one for NULL. NULL if there is no such tier that runs here. */
static const mdu_kernels *find_tier(const char *name) {
    const mdu_kernels *const best_first[] = {
#if defined(MDU_EMULATE_AVX512)
        &mdu_avx512_kernels,
#elif defined(MDU_HAVE_AVX512)
        mdu_x86_has_avx512() ? &mdu_avx512_kernels : NULL,
#endif
#ifdef MDU_HAVE_AVX2
        mdu_x86_has_avx2() ? &mdu_avx2_kernels : NULL,
#endif
#ifdef MDU_HAVE_NEON
        &mdu_neon_kernels,
#endif
        &mdu_scalar_kernels,
    };
    for (size_t i = 0; i < sizeof best_first / sizeof(const mdu_kernels *); i++)
        if (best_first[i] && (!name || !strcmp(name, best_first[i]->name)))
            return best_first[i];
    return NULL;
}

const mdu_kernels *mdu_choose_kernels(void) {
    const mdu_kernels *kernels = find_tier(getenv("MDU_ISA"));
    if (!kernels)
        kernels = find_tier(NULL);
    /* Another thread's mdu_isa_cap may have come first, and then stands. */
    const mdu_kernels *earlier = NULL;
    return atomic_compare_exchange_strong(&mdu_chosen_kernels, &earlier, kernels) ? kernels
                                                                                  : earlier;
}

const char *mdu_isa_name(void) {
    return mdu_kernels_in_use()->name;
}

mdu_status mdu_isa_cap(const char *name) {
    const mdu_kernels *kernels = find_tier(name);
    if (!kernels)
        return MDU_ERR_ARGUMENT;
    atomic_store(&mdu_chosen_kernels, kernels);
    return MDU_OK;
}
