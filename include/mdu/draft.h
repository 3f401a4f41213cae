/*
 * Works out what an 1802 routine computes by running it, and writes its contract. A draft is a
 * guess from samples; <mdu/verify.h> checks it.
 */
#ifndef MDU_DRAFT_H
#define MDU_DRAFT_H

#include <mdu/verify.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Later releases may add fields at the end, and formulas. */
typedef struct {
    uint16_t entry;
    const char *name;     /* the entry, as the contract writes it */
    const char *formula;  /* "add", "mul" and so on, as in the manual; NULL if none fits */
    const char *contract; /* whole lines, for a contract file */
    double fits;          /* the share of the tried inputs that met it */
} mdu_draft;

typedef struct mdu_drafts mdu_drafts;

/*
 * Drafts the routine at `entry`, an address or a symbol. For NULL it searches the whole image, and
 * keeps the routines that have a formula. `lines` is NULL, or lines that every draft is to have,
 * with NULL after the last: `call`, `set` and those of the board. Of `options`, which may be NULL,
 * only `threads`, `progress` and `context` count; MDU_ERR_LIMIT if `progress` ends it. The result
 * does not depend on the threads, and is NULL after an error.
 */
MDU_API mdu_status mdu_drafts_new(mdu_drafts **drafts, const mdu_image *image, const char *entry,
                                  const char *const *lines, const mdu_verify_options *options,
                                  const mdu_diagnostics *diagnostics);
MDU_API void mdu_drafts_free(mdu_drafts *drafts);

/* By their entries, with `which` counting from 0. NULL after the last. */
MDU_API const mdu_draft *mdu_drafts_get(const mdu_drafts *drafts, size_t which);

#ifdef __cplusplus
}
#endif

#endif
