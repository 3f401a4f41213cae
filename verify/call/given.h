/* One call, spelled out: its inputs, and values for state that would come from the background. */
#ifndef MDU_VERIFY_CALL_GIVEN_H
#define MDU_VERIFY_CALL_GIVEN_H

#include "verify/contract/evaluate/contract.h"

/* Bytes that a call starts with, but that no place can name. They are numbered like cells. */
enum {
    MDU_CELL_T = MDU_CPU_CELLS,
    MDU_CELL_COUNTER,
    MDU_CELL_CHIP, /* plus 4 * the mdu_reg, plus the chip, the most significant first */
    MDU_CHIP_CELLS = 12,
    MDU_CELL_PORT = MDU_CELL_CHIP + MDU_CHIP_CELLS, /* plus its number: what it gives to INP */
    MDU_PORTS = 8,
    MDU_CELL_OVERFLOW = MDU_CELL_PORT + MDU_PORTS /* the chips' latch, which starts clear */
};

_Static_assert((int)MDU_CELL_OVERFLOW < MDU_CELL_MEMORY, "they come before memory");

enum {
    MDU_MAX_SETTINGS = 256
};

typedef struct {
    uint32_t cell;
    uint8_t value;
} mdu_setting;

typedef struct {
    mdu_wide inputs[MDU_MAX_VARIABLES];
    uint64_t background; /* the number of the one that gives all other state */
    bool may_be_known;   /* a `known` line does not leave it out */
    unsigned count;
    mdu_setting settings[MDU_MAX_SETTINGS];
} mdu_given;

/* The number of the cell's setting, or `count` if it has none. */
static inline unsigned mdu_given_find(const mdu_given *given, uint32_t cell) {
    unsigned at = 0;
    while (at < given->count && given->settings[at].cell != cell)
        at++;
    return at;
}

/* False if there is no room. */
static inline bool mdu_given_set(mdu_given *given, uint32_t cell, uint8_t value) {
    unsigned at = mdu_given_find(given, cell);
    if (at == MDU_MAX_SETTINGS)
        return false;
    given->settings[at] = (mdu_setting){cell, value};
    given->count += at == given->count;
    return true;
}

#endif
