/*
 * The closer checks that follow a run. They make their own calls, on the inputs that the run has
 * sighted, and give warnings. Each needs an equipped verifier, and ends early if that is `stopped`.
 */
#ifndef MDU_VERIFY_RUN_EXAMINE_H
#define MDU_VERIFY_RUN_EXAMINE_H

#include "verify/run/verifier.h"
#include "verify/warnings/sightings.h"

/* The sightings of one call, which follow one another in the list. */
typedef struct {
    const mdu_sighting *first, *end;
    uint32_t kinds; /* of their sites, as a set */
    mdu_given call;
} mdu_suspect;

#define MDU_ANY_KIND UINT32_MAX
#define MDU_UNSET_KINDS ((1U << MDU_UNSET_SITES) - 1)

/* Goes on to the next call that has a site of these kinds. Start with `end` NULL. */
bool mdu_next_suspect(mdu_verifier *verifier, mdu_suspect *suspect, const mdu_sightings *sightings,
                      uint32_t kinds);

/* Whether no earlier call has reached the site, and this one has. */
bool mdu_is_first_at(const mdu_sightings *sightings, const mdu_suspect *suspect, mdu_site site);

enum {
    MDU_PROBES = 16
};

/* Inputs from all over the order, the same in every shard. `where` may leave any of them out. */
void mdu_probe(const mdu_verifier *verifier, mdu_given *call, unsigned which);

/* examine.c: all of the checks. It adds a failure that the search finds to the tally. */
mdu_status mdu_examine(mdu_verifier *verifier, mdu_tally *tally, const mdu_sightings *sightings);

/* search.c: looks for values of unset state that break a call, and leaves them in `found`. */
typedef struct mdu_search mdu_search;
mdu_search *mdu_search_new(mdu_verifier *verifier); /* NULL after a complaint */
void mdu_search_free(mdu_search *search);
bool mdu_search_finds_failure(mdu_search *search, const mdu_given *call);

/* Leaves in `bits` those of the use that reach no store's address. True if there are any. */
bool mdu_bits_to_search(uint8_t *bits, const mdu_sources *sources, const mdu_use *use);

/* repeats.c: the same calls in other circumstances. */
void mdu_try_second_calls(mdu_verifier *verifier, const mdu_sightings *sightings);
void mdu_try_stack_positions(mdu_verifier *verifier, const mdu_sightings *sightings);

/* slips.c: the `contract` warnings, which rest on no run. False after a complaint. */
bool mdu_warn_of_slips(mdu_verifier *verifier);

#endif
