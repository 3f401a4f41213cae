/* The hazards of a run, one entry for each kind at each address. All zeros is an empty log. */
#ifndef MDU_EMU_BOARD_HAZARD_LOG_H
#define MDU_EMU_BOARD_HAZARD_LOG_H

#include "emu/board/wiring.h"

typedef struct {
    uint64_t count;
    uint32_t next; /* 1 + the index of another entry at this address, or 0 */
    uint16_t pc, kind;
    mdu_access access; /* the first; of early accesses, the earliest */
    uint8_t code[2];
} mdu_logged_hazard;

typedef struct {
    mdu_logged_hazard *entries;
    size_t count, capacity;
    uint32_t *by_address; /* as `next`, for each of the 64K addresses */
} mdu_hazard_log;

/* Records every hazard of an access. `code` is the first two bytes of the instruction at pc. */
mdu_status mdu_hazard_log_add(mdu_hazard_log *log, const mdu_access *access, uint16_t pc,
                              const uint8_t code[2]);

void mdu_hazard_log_release(mdu_hazard_log *log);

#endif
