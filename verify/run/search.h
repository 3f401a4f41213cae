/* Looks for values of unset state that break a call, and leaves them in the verifier's `found`. */
#ifndef MDU_VERIFY_RUN_SEARCH_H
#define MDU_VERIFY_RUN_SEARCH_H

#include "verify/run/verifier.h"

typedef struct mdu_search mdu_search;

/* NULL after a complaint. The verifier has been equipped. */
mdu_search *mdu_search_new(mdu_verifier *verifier);
void mdu_search_free(mdu_search *search);

bool mdu_search_finds_failure(mdu_search *search, const mdu_given *call);

#endif
