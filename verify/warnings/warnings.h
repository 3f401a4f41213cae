/* The warnings that a verifier has gathered. */
#ifndef MDU_VERIFY_WARNINGS_WARNINGS_H
#define MDU_VERIFY_WARNINGS_WARNINGS_H

#include "verify/call/given.h"
#include "verify/call/task.h"

enum {
    MDU_WARNINGS_PER_KIND = 32
};

typedef enum {
    MDU_HINT_RE1,
    MDU_HINT_HELPERS,
    MDU_HINTS
} mdu_hint;

const char *mdu_hint_text(mdu_hint hint);

/* All zeros is an empty list. It is kept sorted. */
typedef struct {
    size_t count, room;
    mdu_warning *items;
    unsigned hints;     /* as a set */
    bool needs_mbios;   /* a call has reached MDU_SITE_SAVED_LINK */
    bool out_of_memory; /* so one has been lost */
} mdu_warnings;

/*
 * The message is `subject` and then the formatted text. A warning is dropped if there is one of its
 * kind with the same subject already. `kind` is a literal, and `call` may be NULL.
 */
void mdu_warn_at(mdu_code_line at, mdu_warnings *warnings, const mdu_task *task,
                 const mdu_given *call, const char *kind, const char *subject, const char *format,
                 ...) __attribute__((format(printf, 7, 8)));

/* For one that names no instruction. */
#define mdu_warn(...) mdu_warn_at((mdu_code_line){0}, __VA_ARGS__)

/* How a warning of unset state ends. */
#define MDU_UNSET_ADVICE "set it first, or declare it with 'in' or 'set'"

/* The contract has been proved for every value of unset state, so that advice is replaced. */
void mdu_warnings_after_proof(mdu_warnings *warnings);

void mdu_warnings_free(mdu_warnings *warnings);

#endif
