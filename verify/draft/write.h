/* A draft as the lines of a contract. */
#ifndef MDU_VERIFY_DRAFT_WRITE_H
#define MDU_VERIFY_DRAFT_WRITE_H

#include "verify/draft/fit.h"

/* The lines that come after the routine's own, up to the last `expect`. */
void mdu_put_fit(mdu_builder *out, const mdu_survey *survey, const mdu_fit *fit);

/* The same where no formula fits: the places, and an `expect` as a comment. */
void mdu_put_places(mdu_builder *out, const mdu_survey *survey, const mdu_dependence *dependence);

/* `changed` is as in a tally. */
void mdu_put_keeps(mdu_builder *out, const mdu_survey *survey, uint64_t changed);

/* Nothing if the routine's scratch memory is too scattered. */
void mdu_put_writes(mdu_builder *out, const mdu_survey *survey, const mdu_fit *fit);

/* places.c, as are the last three. `bytes` has the lowest first. */
void mdu_put_place(mdu_builder *out, const mdu_survey *survey, const uint8_t *bytes,
                   unsigned count);
void mdu_put_pointers(mdu_builder *out, const mdu_survey *survey);

#endif
