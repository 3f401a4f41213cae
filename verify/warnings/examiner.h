/*
 * The closer checks that follow a run. They make their own calls, on the inputs that the run has
 * sighted, and give warnings.
 */
#ifndef MDU_VERIFY_WARNINGS_EXAMINER_H
#define MDU_VERIFY_WARNINGS_EXAMINER_H

#include "verify/engines/scalar/scalar.h"
#include "verify/warnings/sightings.h"
#include "verify/warnings/warnings.h"

/* The index of the one call that a user has spelled out. */
#define MDU_GIVEN (MDU_NO_INDEX << 2)

/* What the checks work with. It owns none of it. */
typedef struct {
    const mdu_task *task;
    mdu_scalar *scalar;
    mdu_sources *sources;
    mdu_warnings *warnings;
    const mdu_given *given; /* the call of MDU_GIVEN */
    mdu_poll poll;
    const bool *stopped; /* the poll has said so, and each check then ends early */
} mdu_examiner;

/* The sightings of one call, which follow one another in the list. */
typedef struct {
    const mdu_sighting *first, *end;
    uint32_t kinds; /* of their sites, as a set */
    mdu_given call;
} mdu_suspect;

#define MDU_ANY_KIND UINT32_MAX
#define MDU_UNSET_KINDS ((1U << MDU_UNSET_SITES) - 1)

/* Goes on to the next call that has a site of these kinds. Start with `end` NULL. */
bool mdu_next_suspect(const mdu_examiner *x, mdu_suspect *suspect, const mdu_sightings *sightings,
                      uint32_t kinds);

/* Whether no earlier call has reached the site, and this one has. */
bool mdu_is_first_at(const mdu_sightings *sightings, const mdu_suspect *suspect, mdu_site site);

enum {
    MDU_PROBES = 16
};

/* Inputs from all over the order, the same in every shard. `where` may leave any of them out. */
void mdu_probe(const mdu_examiner *x, mdu_given *call, unsigned which);

/* sites.c: the warnings of stores, interrupts and invalid results, and those of unset state. */
void mdu_warn_of_visits(const mdu_examiner *x, const mdu_sightings *sightings);
void mdu_warn_of_unset_state(const mdu_examiner *x, const mdu_sightings *sightings);

/* Leaves in `bits` those of the use that reach no store's address. True if there are any. */
bool mdu_bits_to_search(uint8_t *bits, const mdu_sources *sources, const mdu_use *use);

/* repeats.c: the same calls in other circumstances. */
void mdu_try_second_calls(const mdu_examiner *x, const mdu_sightings *sightings);
void mdu_try_stack_positions(const mdu_examiner *x, const mdu_sightings *sightings);

/* Whether a call that passes in the usual way does not with these options. */
bool mdu_goes_wrong_with(const mdu_examiner *x, const mdu_given *call, mdu_call_options options);

/* elfos.c: a warning under `call elfos`, and the hints for a run under `call scrt` that has passed.
 */
void mdu_warn_of_re1(const mdu_examiner *x, const mdu_sightings *sightings);
void mdu_hint_at_elfos(const mdu_examiner *x, const mdu_tally *tally);

/* The options for a call with other built-in helpers. They refer to `bytes`. */
mdu_call_options mdu_with_helpers(mdu_setting bytes[MDU_HELPER_BYTES], const mdu_task *task,
                                  mdu_helpers kind);

/* slips.c: the `contract` warnings, which rest on no run. */
void mdu_warn_of_slips(const mdu_examiner *x);
void mdu_warn_of_line(const mdu_examiner *x, const mdu_source_line *line, const char *advice);

#endif
