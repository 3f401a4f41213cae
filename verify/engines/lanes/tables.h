/*
 * A contract may `set` more bytes than the lanes have slots for, as when it spells a table out. The
 * lanes then take those bytes for a part of the image. They notice a store to one, as to any of the
 * image, and a stack pointer that lies just above one. The scalar engine, which has the task as it
 * stands, then says what the call has reached.
 */
#ifndef MDU_VERIFY_ENGINES_LANES_TABLES_H
#define MDU_VERIFY_ENGINES_LANES_TABLES_H

#include "base/arena.h"
#include "verify/call/task.h"

/*
 * The task, or such a copy of it in the arena, for which *in_table marks those bytes by address.
 * NULL without memory.
 */
const mdu_task *mdu_task_with_tables(mdu_arena *arena, const bool **in_table, const mdu_task *task);

#endif
