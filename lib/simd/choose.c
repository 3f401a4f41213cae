/* Chooses the tier of kernels: the library's only global state. */
#include "lib/simd/choose.h"

#include <mdu/batch.h>

#include <stdlib.h>
#include <string.h>

static const char *const names[TIERS] = {"scalar",
                                         IF_X86("avx2", ) IF_AVX512("avx512", ) IF_NEON("neon", )};

static bool runs_here(int tier) {
#if BUILDS_X86 && !defined(MDU_EMULATE_AVX512)
    return !tier || (tier == 1 ? mdu_x86_has_avx2() : mdu_x86_has_avx512());
#elif BUILDS_X86
    return tier != 1 || mdu_x86_has_avx2();
#else
    return tier < TIERS;
#endif
}

/* The named tier, or the best one for NULL. Negative if there is no such tier that runs here. */
static int find_tier(const char *name) {
    int tier = TIERS - 1;
    while (tier >= 0 && ((name && strcmp(name, names[tier]) != 0) || !runs_here(tier)))
        tier--;
    return tier;
}

#if TIERS > 1
atomic_int mdu_chosen_tier = -1;

int mdu_choose_tier(void) {
    int tier = find_tier(getenv("MDU_ISA")), earlier = -1;
    if (tier < 0)
        tier = find_tier(NULL);
    /* Another thread's mdu_isa_cap may have come first, and then stands. */
    return atomic_compare_exchange_strong(&mdu_chosen_tier, &earlier, tier) ? tier : earlier;
}
#endif

const char *mdu_isa_name(void) {
    return names[tier_in_use()];
}

mdu_status mdu_isa_cap(const char *name) {
    int tier = find_tier(name);
    if (tier < 0)
        return MDU_ERR_ARGUMENT;
#if TIERS > 1
    atomic_store(&mdu_chosen_tier, tier);
#endif
    return MDU_OK;
}
