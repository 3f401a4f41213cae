/*
 * Private: the cascade at the level of bus accesses. No name here is part of the interface.
 *
 * Pulses run late: while an operation lasts the clock only counts down, and the registers hold the
 * state after `pulses_run` pulses. Whoever looks at them runs the pulses that are due first, and an
 * operation that nobody looked at is one scalar call.
 */
#ifndef MDU_DETAIL_CHIP_BUS_H
#define MDU_DETAIL_CHIP_BUS_H

#include <mdu/arith.h>
#include <mdu/chip.h>
#include <mdu/detail/pulse.h>

#include <string.h>

/*
 * `unset` and `invalid` have four bits for each of X, Z and Y: one a chip, the most significant
 * chip lowest. `unset` goes on with a bit for the sequence counters and one for the control word.
 */
#define MDU_DETAIL_MARK_X 0x000FU
#define MDU_DETAIL_MARK_Z 0x00F0U
#define MDU_DETAIL_MARK_Y 0x0F00U
#define MDU_DETAIL_MARK_COUNTERS 0x1000U
#define MDU_DETAIL_MARK_CONTROL 0x2000U

#define MDU_DETAIL_OPERATION (MDU_CONTROL_MULTIPLY | MDU_CONTROL_DIVIDE)

/* The marks of the bytes that a cascade of this length has. */
static inline unsigned mdu_detail_chip_marks(const mdu_chip *chip) {
    return ((1U << chip->units) - 1) * 0x111;
}

MDU_VALUE_API mdu_status mdu_chip_init(mdu_chip *chip, unsigned units) {
    if (!chip || units < 1 || units > 4)
        return MDU_ERR_ARGUMENT;
    memset(chip, 0, sizeof *chip);
    chip->units = (uint8_t)units;
    chip->unset = (uint16_t)(mdu_detail_chip_marks(chip) | MDU_DETAIL_MARK_CONTROL);
    return MDU_OK;
}

static inline bool mdu_detail_chip_is_divide(const mdu_chip *chip) {
    return (chip->control & MDU_DETAIL_OPERATION) == MDU_CONTROL_DIVIDE;
}

/* The control word, not the real count of chips, sets the pulses and their rate. */
static inline unsigned mdu_detail_chip_last_pulse(const mdu_chip *chip) {
    return 8 * MDU_UNITS_OF_CONTROL(chip->control);
}

static inline unsigned mdu_detail_chip_operation_clocks(const mdu_chip *chip) {
    return mdu_detail_clocks(mdu_detail_chip_last_pulse(chip),
                             chip->control & MDU_CONTROL_PRESCALER);
}

static inline unsigned mdu_detail_chip_clocks_per_pulse(const mdu_chip *chip) {
    return mdu_detail_clocks_per_pulse(mdu_detail_chip_last_pulse(chip),
                                       chip->control & MDU_CONTROL_PRESCALER);
}

/* A pulse comes with the last of its clocks. */
static inline unsigned mdu_detail_chip_due_pulses(const mdu_chip *chip) {
    return (mdu_detail_chip_operation_clocks(chip) - chip->clocks_left) /
           mdu_detail_chip_clocks_per_pulse(chip);
}

static inline void mdu_detail_chip_run_due_pulses(mdu_chip *chip) {
    unsigned due = mdu_detail_chip_due_pulses(chip);
    unsigned bits = 8U * chip->units;
    mdu_detail_datapath path = {chip->registers[MDU_REG_X], chip->registers[MDU_REG_Y],
                                chip->registers[MDU_REG_Z], chip->spill != 0};
    for (unsigned pulse = chip->pulses_run; pulse < due; pulse++)
        chip->ctl =
            mdu_detail_chip_is_divide(chip)
                ? mdu_detail_div_pulse(&path, bits, pulse == mdu_detail_chip_last_pulse(chip))
                : mdu_detail_mul_pulse(&path, bits, pulse == 0);
    chip->registers[MDU_REG_Y] = path.y;
    chip->registers[MDU_REG_Z] = path.z;
    chip->spill = path.spill;
    chip->pulses_run = (uint8_t)due;
}

static inline void mdu_detail_chip_catch_up(mdu_chip *chip) {
    if (chip->clocks_left)
        mdu_detail_chip_run_due_pulses(chip);
}

static inline mdu_result mdu_detail_chip_whole_operation(uint32_t x, uint32_t y, uint32_t z,
                                                         unsigned units, bool divide) {
    switch (units) {
    case 1:
        return divide ? mdu_div8((uint8_t)y, (uint8_t)z, (uint8_t)x)
                      : mdu_mul8((uint8_t)x, (uint8_t)z, (uint8_t)y);
    case 2:
        return divide ? mdu_div16((uint16_t)y, (uint16_t)z, (uint16_t)x)
                      : mdu_mul16((uint16_t)x, (uint16_t)z, (uint16_t)y);
    case 3:
        return divide ? mdu_div24(y, z, x) : mdu_mul24(x, z, y);
    default:
        return divide ? mdu_div32(y, z, x) : mdu_mul32(x, z, y);
    }
}

static inline void mdu_detail_chip_finish(mdu_chip *chip) {
    chip->clocks_left = 0;
    if (chip->pulses_run || MDU_UNITS_OF_CONTROL(chip->control) != chip->units) {
        mdu_detail_chip_run_due_pulses(chip);
        return;
    }
    uint32_t *registers = chip->registers;
    mdu_result result = mdu_detail_chip_whole_operation(registers[MDU_REG_X], registers[MDU_REG_Y],
                                                        registers[MDU_REG_Z], chip->units,
                                                        mdu_detail_chip_is_divide(chip));
    /* The last pulse gave the quotient's lowest bit, or used the multiplier's highest. */
    uint32_t last =
        mdu_detail_chip_is_divide(chip) ? result.z : registers[MDU_REG_Z] >> (8U * chip->units - 1);
    chip->ctl = last & 1;
    registers[MDU_REG_Y] = result.y;
    registers[MDU_REG_Z] = result.z;
}

MDU_VALUE_API void mdu_chip_clock(mdu_chip *chip, uint64_t clocks) {
    if (clocks < chip->clocks_left) {
        chip->clocks_left -= (uint16_t)clocks;
    } else if (clocks) {
        chip->just_ended = clocks == chip->clocks_left;
        if (chip->clocks_left)
            mdu_detail_chip_finish(chip);
    }
}

static inline void mdu_detail_chip_stop(mdu_chip *chip) {
    mdu_detail_chip_catch_up(chip);
    chip->clocks_left = 0;
    chip->just_ended = false;
}

static inline void mdu_detail_chip_reset_counters(mdu_chip *chip) {
    memset(chip->counters, 0, sizeof chip->counters);
    chip->unset &= (uint16_t)~MDU_DETAIL_MARK_COUNTERS;
}

MDU_VALUE_API void mdu_chip_clear(mdu_chip *chip) {
    mdu_detail_chip_stop(chip);
    mdu_detail_chip_reset_counters(chip);
    chip->control &= (uint8_t)~MDU_DETAIL_OPERATION;
}

static inline void mdu_detail_chip_mark_as_set(mdu_chip *chip, unsigned marks) {
    chip->unset &= (uint16_t)~marks;
    chip->invalid &= (uint16_t)~marks;
}

static inline void mdu_detail_chip_start(mdu_chip *chip) {
    if (chip->unset & (MDU_DETAIL_MARK_X | MDU_DETAIL_MARK_Y | MDU_DETAIL_MARK_Z))
        chip->hazards |= MDU_HAZARD_UNSET_REGISTER;
    chip->unset &= (uint16_t) ~(MDU_DETAIL_MARK_Y | MDU_DETAIL_MARK_Z);
    chip->overflow =
        mdu_detail_chip_is_divide(chip) && chip->registers[MDU_REG_X] <= chip->registers[MDU_REG_Y];
    if (chip->overflow || chip->invalid) /* what comes of an invalid operand is invalid too */
        chip->invalid = mdu_detail_chip_marks(chip) & (MDU_DETAIL_MARK_Y | MDU_DETAIL_MARK_Z);
    chip->pulses_run = chip->spill = chip->ctl = 0;
    chip->clocks_left = (uint16_t)mdu_detail_chip_operation_clocks(chip);
}

static inline void mdu_detail_chip_write_control(mdu_chip *chip, uint8_t word) {
    if (chip->clocks_left)
        chip->hazards |= MDU_HAZARD_EARLY_ACCESS;
    mdu_detail_chip_stop(chip);
    chip->control = word;
    chip->overflow = false;
    mdu_detail_chip_mark_as_set(chip, MDU_DETAIL_MARK_CONTROL);
    if (MDU_UNITS_OF_CONTROL(word) != chip->units)
        chip->hazards |= MDU_HAZARD_COUNT_MISMATCH;
    if (word & MDU_CONTROL_RESET_COUNTERS)
        mdu_detail_chip_reset_counters(chip);
    if (word & MDU_CONTROL_CLEAR_Z) {
        chip->registers[MDU_REG_Z] = 0;
        mdu_detail_chip_mark_as_set(chip, MDU_DETAIL_MARK_Z);
    }
    if (word & MDU_CONTROL_CLEAR_Y) {
        chip->registers[MDU_REG_Y] = 0;
        mdu_detail_chip_mark_as_set(chip, MDU_DETAIL_MARK_Y);
    }
    if ((word & MDU_DETAIL_OPERATION) == MDU_DETAIL_OPERATION)
        chip->hazards |= MDU_HAZARD_ILLEGAL_OPERATION;
    else if (word & MDU_DETAIL_OPERATION)
        mdu_detail_chip_start(chip);
}

static inline void mdu_detail_chip_access_early(mdu_chip *chip) {
    chip->hazards |= MDU_HAZARD_EARLY_ACCESS;
    mdu_detail_chip_run_due_pulses(chip);
}

/* Steps a sequence counter. Returns its old value: 0 for the most significant chip. */
static inline unsigned mdu_detail_chip_select_unit(mdu_chip *chip, unsigned reg) {
    if (chip->unset & (MDU_DETAIL_MARK_CONTROL | MDU_DETAIL_MARK_COUNTERS)) {
        if (chip->unset & MDU_DETAIL_MARK_CONTROL)
            chip->hazards |= MDU_HAZARD_COUNT_MISMATCH;
        if (chip->unset & MDU_DETAIL_MARK_COUNTERS)
            chip->hazards |= MDU_HAZARD_UNSET_REGISTER;
    }
    unsigned unit = chip->counters[reg];
    chip->counters[reg] = (unit + 1) & 3;
    if (unit >= chip->units)
        chip->hazards |= MDU_HAZARD_NO_CHIP_SELECTED;
    return unit;
}

static inline unsigned mdu_detail_chip_byte_shift(const mdu_chip *chip, unsigned unit) {
    return 8 * (chip->units - 1U - unit);
}

static inline unsigned mdu_detail_chip_byte_mark(unsigned reg, unsigned unit) {
    return 1U << (4 * reg + unit);
}

MDU_VALUE_API void mdu_chip_write(mdu_chip *chip, mdu_reg reg, uint8_t value) {
    unsigned index = reg & 3;
    if (index == MDU_REG_CONTROL) {
        mdu_detail_chip_write_control(chip, value);
        return;
    }
    if (chip->clocks_left)
        mdu_detail_chip_access_early(chip);
    unsigned unit = mdu_detail_chip_select_unit(chip, index);
    if (unit >= chip->units)
        return;
    unsigned shift = mdu_detail_chip_byte_shift(chip, unit);
    uint32_t others = chip->registers[index] & ~((uint32_t)0xFF << shift);
    chip->registers[index] = others | (uint32_t)value << shift;
    mdu_detail_chip_mark_as_set(chip, mdu_detail_chip_byte_mark(index, unit));
}

MDU_VALUE_API uint8_t mdu_chip_read(mdu_chip *chip, mdu_reg reg) {
    unsigned index = reg & 3;
    if (index == MDU_REG_CONTROL) {
        if (!mdu_detail_chip_is_divide(chip))
            chip->hazards |= MDU_HAZARD_INVALID_RESULT;
        return chip->overflow;
    }
    if (chip->clocks_left && index != MDU_REG_X)
        mdu_detail_chip_access_early(chip);
    unsigned unit = mdu_detail_chip_select_unit(chip, index);
    if (unit >= chip->units)
        return 0xFF;
    if (chip->invalid & mdu_detail_chip_byte_mark(index, unit))
        chip->hazards |= MDU_HAZARD_INVALID_RESULT;
    return (uint8_t)(chip->registers[index] >> mdu_detail_chip_byte_shift(chip, unit));
}

MDU_VALUE_API bool mdu_chip_busy(const mdu_chip *chip) {
    return chip->clocks_left != 0;
}

MDU_VALUE_API unsigned mdu_chip_clocks_left(const mdu_chip *chip) {
    return chip->clocks_left;
}

MDU_VALUE_API bool mdu_chip_overflow(const mdu_chip *chip) {
    return chip->overflow;
}

MDU_VALUE_API uint32_t mdu_chip_peek(const mdu_chip *chip, mdu_reg reg) {
    unsigned index = reg & 3;
    if (index == MDU_REG_CONTROL)
        return chip->control;
    if (!chip->clocks_left)
        return chip->registers[index];
    mdu_chip copy = *chip;
    mdu_detail_chip_run_due_pulses(&copy);
    return copy.registers[index];
}

MDU_VALUE_API void mdu_chip_poke(mdu_chip *chip, mdu_reg reg, uint32_t value) {
    unsigned index = reg & 3;
    if (index == MDU_REG_CONTROL)
        return;
    mdu_detail_chip_catch_up(chip);
    chip->registers[index] = value & mdu_detail_mask(8U * chip->units);
    mdu_detail_chip_mark_as_set(chip, MDU_DETAIL_MARK_X << 4 * index);
}

MDU_VALUE_API void mdu_chip_scramble(mdu_chip *chip, uint64_t first, uint64_t second) {
    uint32_t mask = mdu_detail_mask(8U * chip->units);
    chip->registers[MDU_REG_X] = (uint32_t)first & mask;
    chip->registers[MDU_REG_Z] = (uint32_t)(first >> 32) & mask;
    chip->registers[MDU_REG_Y] = (uint32_t)second & mask;
    for (unsigned reg = 0; reg < 3; reg++)
        chip->counters[reg] = second >> (32 + 2 * reg) & 3;
    chip->unset |= MDU_DETAIL_MARK_COUNTERS;
}

MDU_VALUE_API unsigned mdu_chip_counter(const mdu_chip *chip, mdu_reg reg) {
    return (reg & 3) == MDU_REG_CONTROL ? 0 : chip->counters[reg & 3];
}

MDU_VALUE_API bool mdu_chip_in_step(const mdu_chip *a, const mdu_chip *b) {
    return a->units == b->units && a->clocks_left == b->clocks_left && a->control == b->control &&
           a->unset == b->unset && !memcmp(a->counters, b->counters, sizeof a->counters);
}

MDU_VALUE_API uint32_t mdu_chip_shift_pins(const mdu_chip *chip) {
    if (!chip->clocks_left)
        return chip->just_ended ? MDU_PIN_SHIFT | (chip->ctl ? MDU_PIN_CTL : 0) : 0;
    mdu_chip copy = *chip;
    mdu_detail_chip_run_due_pulses(&copy);
    bool pulsed =
        copy.pulses_run && chip->clocks_left % mdu_detail_chip_clocks_per_pulse(chip) == 0;
    return (pulsed ? MDU_PIN_SHIFT : 0) | (copy.ctl ? MDU_PIN_CTL : 0);
}

MDU_VALUE_API unsigned mdu_chip_take_hazards(mdu_chip *chip) {
    unsigned hazards = chip->hazards;
    chip->hazards = 0;
    return hazards;
}

MDU_VALUE_API const char *mdu_hazard_name(mdu_hazard hazard) {
    switch (hazard) {
    case MDU_HAZARD_EARLY_ACCESS:
        return "early-access";
    case MDU_HAZARD_NO_CHIP_SELECTED:
        return "no-chip-selected";
    case MDU_HAZARD_COUNT_MISMATCH:
        return "count-mismatch";
    case MDU_HAZARD_ILLEGAL_OPERATION:
        return "illegal-operation";
    case MDU_HAZARD_INVALID_RESULT:
        return "invalid-result";
    case MDU_HAZARD_UNSET_REGISTER:
        return "unset-register";
    case MDU_HAZARD_TOO_FAST:
        return "too-fast";
    }
    return "unknown";
}

#endif
