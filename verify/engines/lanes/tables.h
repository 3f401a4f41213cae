/*
 * A contract may `set` more bytes than the lanes have slots for, as when it spells a table out. The
 * lanes then take those bytes for a part of the image. A store to one is noticed, as any store to
 * the image is, and the scalar engine, which has the task as it stands, says what it has reached.
 */
#ifndef MDU_VERIFY_ENGINES_LANES_TABLES_H
#define MDU_VERIFY_ENGINES_LANES_TABLES_H

#include "base/arena.h"
#include "verify/call/task.h"

/* The task, or such a copy of it in the arena. NULL without memory. */
const mdu_task *mdu_task_with_tables(mdu_arena *arena, const mdu_task *task);

#endif
