#include "verify/engines/proof/work/workspace.h"

#include "base/array.h"
#include "base/os/clock.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void mdu_give_up(mdu_workspace *work, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(work->obstacle, sizeof work->obstacle, format, arguments);
    va_end(arguments);
    mdu_log_give_up(&work->log, work->obstacle);
    longjmp(work->escape, 1);
}

void mdu_disagree(mdu_workspace *work, const char *text) {
    work->disagreement = text;
    mdu_give_up(work, "%s", text);
}

const char *mdu_spell_limit(char text[MDU_LIMIT_TEXT], unsigned limit) {
    char *at = text + MDU_LIMIT_TEXT;
    *--at = '\0';
    for (unsigned digits = 0; limit; limit /= 10, digits++) {
        if (digits && digits % 3 == 0)
            *--at = ',';
        *--at = (char)('0' + limit % 10);
    }
    return at;
}

bool mdu_work_is_over(const mdu_workspace *work) {
    return work->is_out_of_memory || mdu_now_ns() > work->deadline_ns ||
           mdu_poll_stopped(&work->poll);
}

void mdu_work_check_time(mdu_workspace *work) {
    if (mdu_work_is_over(work))
        mdu_give_up(work, "%s while %s",
                    mdu_poll_stopped(&work->poll) ? "it was interrupted"
                    : work->is_out_of_memory      ? "the memory ran out"
                                                  : "the time ran out",
                    work->doing);
}

void mdu_work_expect(mdu_workspace *work, size_t taken, size_t needed) {
    work->spare_bytes -= taken < work->spare_bytes ? taken : work->spare_bytes;
    if (work->spare_bytes >= needed)
        return;
    work->spare_bytes = needed + MDU_SPARE_BYTES;
    void *volatile block = malloc(work->spare_bytes); /* volatile, or the call may be left out */
    work->is_out_of_memory |= !block;
    free(block);
}

void *mdu_work_take(mdu_workspace *work, size_t size, void (*release)(void *memory)) {
    mdu_work_expect(work, size, 0);
    bool fits = size < MDU_MAX_WORK_BYTES && work->arena.bytes < MDU_MAX_WORK_BYTES - size;
    void *memory = fits ? mdu_arena_take(&work->arena, size, release) : NULL;
    if (!memory)
        mdu_give_up(work, "the memory ran out while %s", work->doing);
    return memory;
}

void mdu_work_drop(mdu_workspace *work, void *memory) {
    mdu_arena_drop(&work->arena, memory);
}

void mdu_work_drop_all(mdu_workspace *work) {
    mdu_arena_free(&work->arena);
}

void *mdu_work_grow(mdu_workspace *work, void *items, size_t count, size_t size) {
    size_t old = items ? mdu_arena_size_of(items) : 0;
    if (items && count * size <= old)
        return items;
    size_t room = mdu_array_room_for(count, size);
    void *grown = mdu_work_take(work, room ? room * size : SIZE_MAX, NULL);
    if (items)
        memcpy(grown, items, old);
    mdu_work_drop(work, items);
    return grown;
}
