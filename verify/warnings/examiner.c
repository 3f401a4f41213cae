#include "verify/warnings/examiner.h"

bool mdu_next_suspect(const mdu_examiner *x, mdu_suspect *suspect, const mdu_sightings *sightings,
                      uint32_t kinds) {
    const mdu_sighting *at = suspect->end ? suspect->end : sightings->items;
    for (suspect->kinds = 0; !(suspect->kinds & kinds); suspect->end = at) {
        if (!sightings->count || at == sightings->items + sightings->count ||
            mdu_poll_stopped(&x->poll))
            return false;
        suspect->first = at;
        suspect->kinds = 0;
        for (; at < sightings->items + sightings->count && at->index == suspect->first->index &&
               at->round == suspect->first->round;
             at++)
            suspect->kinds |= 1U << mdu_kind_of(at->site);
    }
    if (suspect->first->index == MDU_GIVEN)
        suspect->call = *x->given;
    else
        mdu_given_of(&suspect->call, x->task, suspect->first->index, suspect->first->round);
    return true;
}

/* A step of the golden section, so that no input has a round number for its ordinal. */
void mdu_probe(const mdu_examiner *x, mdu_given *call, unsigned which) {
    uint64_t indices = x->task->plan.indices, fraction = (which + 1U) * 40503U % 65536;
    uint64_t index = indices / 65536 * fraction + indices % 65536 * fraction / 65536;
    mdu_given_of(call, x->task, index, 0);
}

bool mdu_is_first_at(const mdu_sightings *sightings, const mdu_suspect *suspect, mdu_site site) {
    const mdu_sighting *at = sightings->items;
    while (at < suspect->end && at->site != site)
        at++;
    return at >= suspect->first && at < suspect->end;
}
