/* What the private fields of mdu_chip mean. libmdu-emu can use what is inline here. */
#ifndef MDU_LIB_CHIP_STATE_H
#define MDU_LIB_CHIP_STATE_H

#include <mdu/chip.h>

#include "lib/arith/pulse.h"

/*
 * `unset` and `invalid` have four bits for each of X, Z and Y: one a chip, the most significant
 * chip lowest. `unset` goes on with a bit for the sequence counters and one for the control word.
 */
enum {
    MDU_MARK_X = 0x000F,
    MDU_MARK_Z = 0x00F0,
    MDU_MARK_Y = 0x0F00,
    MDU_MARK_COUNTERS = 0x1000,
    MDU_MARK_CONTROL = 0x2000
};

enum {
    MDU_CONTROL_OPERATION = MDU_CONTROL_MULTIPLY | MDU_CONTROL_DIVIDE
};

/* How many chips a control word names. */
static inline unsigned mdu_control_units(unsigned control) {
    return 4 - (control >> 4 & 3);
}

/* The marks of the bytes that a cascade of this length has. */
static inline unsigned mdu_chip_marks(const mdu_chip *chip) {
    return ((1U << chip->units) - 1) * 0x111;
}

/*
 * Gives a chip fresh from mdu_chip_init the registers and counters that an earlier user might have
 * left, from two random words. They count as unset: an access through a counter that nothing has
 * reset raises MDU_HAZARD_UNSET_REGISTER.
 */
static inline void mdu_chip_scramble(mdu_chip *chip, uint64_t first, uint64_t second) {
    uint32_t mask = mdu_width_mask(8 * chip->units);
    chip->registers[MDU_REG_X] = (uint32_t)first & mask;
    chip->registers[MDU_REG_Z] = (uint32_t)(first >> 32) & mask;
    chip->registers[MDU_REG_Y] = (uint32_t)second & mask;
    for (unsigned reg = 0; reg < 3; reg++)
        chip->counters[reg] = second >> (32 + 2 * reg) & 3;
    chip->unset |= MDU_MARK_COUNTERS;
}

/* One clock, with its pulse run at once: cheaper for a caller that looks after every clock. */
void mdu_chip_step(mdu_chip *chip);

#endif
