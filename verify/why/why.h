/* Why a call has failed: a backward slice from its wrong bits. */
#ifndef MDU_VERIFY_WHY_WHY_H
#define MDU_VERIFY_WHY_WHY_H

#include "verify/engines/scalar/scalar.h"

/*
 * As mdu_verifier_why; *lines is from malloc. MDU_ERR_LIMIT if the poll ended it, and
 * MDU_ERR_MEMORY without a complaint.
 */
mdu_status mdu_explain(mdu_why **lines, size_t *count, mdu_scalar *scalar, const mdu_given *call,
                       const mdu_image *image, unsigned depth);

#endif
