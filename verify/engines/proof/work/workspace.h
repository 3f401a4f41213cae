/*
 * The memory and the time of one proof. Whatever runs out of either, or meets something that it
 * cannot model, leaves by `escape`, and the workspace then frees all that was taken. So no function
 * of this engine has an error to return, and none can go on with half a result.
 */
#ifndef MDU_VERIFY_ENGINES_PROOF_WORK_WORKSPACE_H
#define MDU_VERIFY_ENGINES_PROOF_WORK_WORKSPACE_H

#include "base/arena.h"
#include "base/check.h"
#include "verify/call/engine.h"
#include "verify/engines/proof/work/limits.h"
#include "verify/engines/proof/work/log.h"

#include <setjmp.h>

enum {
    MDU_OBSTACLE_SIZE = 320,
    MDU_LIMIT_TEXT = 16
};

/* Start from all zeros, with `escape` and `deadline_ns` set. */
typedef struct {
    jmp_buf escape;
    mdu_poll poll;
    uint64_t deadline_ns;
    const char *doing; /* for the message when time runs out: "following the routine" */
    mdu_arena arena;
    mdu_log log;
    char obstacle[MDU_OBSTACLE_SIZE]; /* why it gave up */
    /* Once it is not NULL, only a call that fails can decide the proof, and no run may pass it. */
    const char *disagreement;
    size_t spare_bytes; /* that the system was last seen to have, less those taken since */
    bool is_out_of_memory;
} mdu_workspace;

_Noreturn void mdu_give_up(mdu_workspace *work, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* Gives up, since two parts of the verifier disagree. `text` must last. */
_Noreturn void mdu_disagree(mdu_workspace *work, const char *text);

/* "1,500,000", for such a message. */
#define MDU_SPELLED(limit) mdu_spell_limit((char[MDU_LIMIT_TEXT]){0}, limit)
const char *mdu_spell_limit(char text[MDU_LIMIT_TEXT], unsigned limit);

bool mdu_work_is_over(const mdu_workspace *work);

/* Gives up if it is. */
void mdu_work_check_time(mdu_workspace *work);

/*
 * For memory that is taken outside the workspace, by code that cannot be refused any. Notes that
 * about `taken` bytes are gone. Unless the system has `needed` more to give, the work is then over.
 */
void mdu_work_expect(mdu_workspace *work, size_t taken, size_t needed);

/* Zeroed. `release`, which may be NULL, is called on the memory before it is freed. */
void *mdu_work_take(mdu_workspace *work, size_t size, void (*release)(void *memory));
void mdu_work_drop(mdu_workspace *work, void *memory);
void mdu_work_drop_all(mdu_workspace *work);

/* An array with room for `count` items, which may have moved. New room is zeroed. */
void *mdu_work_grow(mdu_workspace *work, void *items, size_t count, size_t size);

#define MDU_RESERVE(work, items, count)                                                            \
    ((items) = mdu_work_grow(work, items, count, sizeof *(items)))

#endif
