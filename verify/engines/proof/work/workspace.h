/*
 * The memory and the time of one proof. Whatever runs out of either, or meets something that it
 * cannot model, leaves by `escape`, and the workspace then frees all that was taken. So no function
 * of this engine has an error to return, and none can go on with half a result.
 */
#ifndef MDU_VERIFY_ENGINES_PROOF_WORK_WORKSPACE_H
#define MDU_VERIFY_ENGINES_PROOF_WORK_WORKSPACE_H

#include "base/arena.h"
#include "verify/call/engine.h"

#include <setjmp.h>

enum {
    MDU_OBSTACLE_SIZE = 320
};

/* Start from all zeros, with `escape` and `deadline_ns` set. */
typedef struct {
    jmp_buf escape;
    mdu_poll poll;
    uint64_t deadline_ns;
    const char *doing; /* for the message when time runs out: "following the routine" */
    mdu_arena arena;
    char obstacle[MDU_OBSTACLE_SIZE]; /* why it gave up */
} mdu_workspace;

_Noreturn void mdu_give_up(mdu_workspace *work, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

bool mdu_work_is_over(const mdu_workspace *work);

/* Gives up if it is. */
void mdu_work_check_time(mdu_workspace *work);

/* Zeroed. `release`, which may be NULL, is called on the memory before it is freed. */
void *mdu_work_take(mdu_workspace *work, size_t size, void (*release)(void *memory));
void mdu_work_drop(mdu_workspace *work, void *memory);
void mdu_work_drop_all(mdu_workspace *work);

/* An array with room for `count` items, which may have moved. New room is zeroed. */
void *mdu_work_grow(mdu_workspace *work, void *items, size_t count, size_t size);

#define MDU_RESERVE(work, items, count)                                                            \
    ((items) = mdu_work_grow(work, items, count, sizeof *(items)))

/* A map from three numbers to one that is not 0. All zeros is an empty one. */
typedef struct {
    struct mdu_table_entry {
        uint32_t key[3], value;
    } * entries;
    size_t count, room;
} mdu_table;

/* 0 if there is none. */
uint32_t mdu_table_get(const mdu_table *table, uint32_t a, uint32_t b, uint32_t c);
void mdu_table_put(mdu_workspace *work, mdu_table *table, uint32_t a, uint32_t b, uint32_t c,
                   uint32_t value);

#endif
