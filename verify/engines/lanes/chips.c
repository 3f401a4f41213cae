#include "verify/engines/lanes/chips.h"

#include <mdu/batch.h>

#include "verify/engines/lanes/addresses.h"
#include "verify/engines/lanes/notices.h"

struct lane_chips {
    lane_value ports[MDU_PORTS];
};

bool mdu_lanes_init_chips(mdu_lanes *e) {
    return (e->chips = take_aligned(&e->arena, sizeof *e->chips));
}

void mdu_lanes_set_port(mdu_lanes *e, unsigned port, lane_value value) {
    put(e, &e->chips->ports[port], value);
}

static lane_value *register_slots(lane_group *g, unsigned reg) {
    return &g->slot[SLOT_CHIP + 4 * reg];
}

void mdu_lanes_start_chips(mdu_lanes *e, lane_group *g, const uint8_t *ports) {
    unsigned units = e->task->options.board.units;
    for (unsigned port = 0; port < MDU_PORTS; port++)
        e->chips->ports[port] = ports[port];
    for (unsigned reg = 0; reg < 3 && units; reg++) {
        uint32_t value = mdu_chip_peek(&g->wiring.chip, (mdu_reg)reg);
        for (unsigned unit = 0; unit < 4; unit++)
            register_slots(g, reg)[unit] =
                unit < units ? value >> 8 * (units - 1 - unit) & 0xFF : 0;
    }
}

bool mdu_lanes_chips_agree(lane_group *a, lane_group *b) {
    mdu_wiring_advance(&a->wiring, a->time.cycles);
    mdu_wiring_advance(&b->wiring, b->time.cycles);
    return mdu_chip_in_step(&a->wiring.chip, &b->wiring.chip) && a->wiring.group == b->wiring.group;
}

/* The slot that the access reached, or 0 if it failed the group. */
static unsigned reach(mdu_lanes *e, mdu_access *access, unsigned cycle) {
    lane_group *g = e->groups.now;
    mdu_wiring_access(&g->wiring, access, g->time.cycles + cycle);
    commit(&e->step);
    if (!mdu_failing_hazards(access))
        return access->reg == MDU_REG_CONTROL ? SLOT_OVERFLOW
                                              : SLOT_CHIP + 4U * access->reg + access->unit;
    mdu_lanes_fail(e, g);
    return 0;
}

void mdu_lanes_read_chips_unused(mdu_lanes *e, int reg, unsigned cycle) {
    reach(e, &(mdu_access){.reg = (uint8_t)reg}, cycle);
}

static void add_lanes(mdu_lanes *e, lane_value *slot, lane_value more) {
    lane_value both = *slot == more ? more : *slot | more;
    if (*slot && more && *slot != more && !is_shared(both))
        e->ops.logic(new_column(e, &both), column_of(e, *slot), column_of(e, more), MDU_OP_OR);
    put(e, slot, both);
}

/* The usual driver has tested for an overflow first, so its lanes have nothing invalid. */
static void read_what_may_be_invalid(mdu_lanes *e, lane_group *g) {
    if (any_lane_differs(e, column_of(e, g->mask), g->slot[SLOT_HOLDS_INVALID], 0)) {
        add_lanes(e, &g->slot[SLOT_READ_INVALID], g->slot[SLOT_HOLDS_INVALID]);
        return;
    }
    for (unsigned slot = SLOT_CHIP; slot < SLOT_CHIP + MDU_CHIP_CELLS; slot++)
        g->marks[slot] = g->marks[slot] & MDU_UNSET ? g->marks[slot] & ~(mdu_marks)MDU_INVALID : 0;
}

lane_byte mdu_lanes_read_chips(mdu_lanes *e, int reg, unsigned cycle) {
    lane_group *g = e->groups.now;
    mdu_access access = {.reg = (uint8_t)reg};
    unsigned slot = reach(e, &access, cycle);
    if (!slot)
        return (lane_byte){0, 0};
    if (g->marks[slot] & MDU_INVALID)
        read_what_may_be_invalid(e, g);
    lane_byte byte = byte_in(g, slot);
    if (reg == MDU_REG_CONTROL && access.hazards) { /* a status without a divide */
        put(e, &g->slot[SLOT_READ_INVALID], 1);
        byte.marks |= mdu_both_ways(1) & MDU_INVALID;
    }
    return byte;
}

/* The register as the batch calls take it. */
static const void *pack(mdu_lanes *e, void *buffer, const lane_value *slots, unsigned units) {
    const uint8_t *bytes[4];
    for (unsigned i = 0; i < 4; i++)
        bytes[i] = column_of(e, i < units ? slots[units - 1 - i] : 0);
    if (units == 1)
        return bytes[0];
    if (units == 2)
        e->ops.join16(buffer, bytes);
    else
        e->ops.join32(buffer, bytes, units);
    return buffer;
}

static void unpack(mdu_lanes *e, lane_value *slots, const void *words, unsigned units) {
    lane_value values[4];
    uint8_t *bytes[4];
    for (unsigned unit = 0; unit < units; unit++)
        bytes[unit] = new_column(e, &values[unit]);
    if (units == 1)
        copy_column(e, bytes[0], words);
    else if (units == 2)
        e->ops.part16(bytes[0], bytes[1], words);
    for (unsigned unit = 0; unit < units; unit++) {
        if (units > 2)
            e->ops.field(bytes[unit], words, 8 * (units - 1 - unit), 0xFF);
        put(e, &slots[unit], values[unit]);
    }
}

static void multiply(unsigned units, void *y_out, void *z_out, const void *x, const void *z,
                     const void *y) {
    if (units == 1)
        mdu_mul8_batch(y_out, z_out, x, z, y, MDU_BLOCK);
    else if (units == 2)
        mdu_mul16_batch(y_out, z_out, x, z, y, MDU_BLOCK);
    else
        (units == 3 ? mdu_mul24_batch : mdu_mul32_batch)(y_out, z_out, x, z, y, MDU_BLOCK);
}

static size_t divide(unsigned units, void *y_out, void *z_out, uint8_t *overflow, const void *y,
                     const void *z, const void *x) {
    if (units == 1)
        return mdu_div8_batch(y_out, z_out, overflow, y, z, x, MDU_BLOCK);
    if (units == 2)
        return mdu_div16_batch(y_out, z_out, overflow, y, z, x, MDU_BLOCK);
    return (units == 3 ? mdu_div24_batch : mdu_div32_batch)(y_out, z_out, overflow, y, z, x,
                                                            MDU_BLOCK);
}

static void mark_results(mdu_lanes *e, lane_group *g, bool divides) {
    static const mdu_marks none[MDU_CHIP_CELLS];
    bool any = memcmp(g->marks + SLOT_CHIP, none, sizeof none) != 0;
    mdu_marks marks = any ? mdu_marks_of_operation(g->marks + SLOT_CHIP) : 0;
    g->marks[SLOT_OVERFLOW] = divides ? mdu_marks_derived(marks & mdu_both_ways(1), marks, 0) : 0;
    if (!(marks & MDU_INVALID))
        put(e, &g->slot[SLOT_HOLDS_INVALID], 0);
    if (g->slot[SLOT_OVERFLOW]) {
        marks |= MDU_INVALID;
        add_lanes(e, &g->slot[SLOT_HOLDS_INVALID], g->slot[SLOT_OVERFLOW]);
    }
    for (unsigned unit = 0; unit < g->wiring.config.units; unit++)
        g->marks[SLOT_CHIP + 4 * MDU_REG_Z + unit] = g->marks[SLOT_CHIP + 4 * MDU_REG_Y + unit] =
            marks;
}

static void operate(mdu_lanes *e, lane_group *g, bool divides) {
    unsigned units = g->wiring.config.units;
    lane_value *y_slots = register_slots(g, MDU_REG_Y), *z_slots = register_slots(g, MDU_REG_Z);
    lane_words buffers[3];
    void *y_out = buffers[0].word, *z_out = buffers[1].word;
    bool y_is_zero = !(y_slots[0] | y_slots[1] | y_slots[2] | y_slots[3]);
    const void *y = y_is_zero ? NULL : pack(e, y_out, y_slots, units);
    const void *z = pack(e, z_out, z_slots, units);
    const void *x = pack(e, buffers[2].word, register_slots(g, MDU_REG_X), units);
    lane_value overflow;
    if (!divides)
        multiply(units, y_out, z_out, x, z, y);
    else if (divide(units, y_out, z_out, new_column(e, &overflow), y, z, x))
        put(e, &g->slot[SLOT_OVERFLOW], overflow);
    else
        discard(e, overflow);
    mark_results(e, g, divides);
    unpack(e, y_slots, y_out, units);
    unpack(e, z_slots, z_out, units);
}

/* A byte that steers the chips must be the same in all lanes. False if the group has ended. */
static bool make_steering(mdu_lanes *e, lane_byte *byte) {
    notice_use(e, MDU_SITE_CONTROL, byte->marks);
    if (!is_shared(byte->value))
        byte->value = mdu_lanes_make_shared(e, byte->value);
    return e->groups.now;
}

void mdu_lanes_write_chips(mdu_lanes *e, int reg, lane_byte byte, unsigned cycle) {
    const lane_byte zero = {0, 0};
    lane_group *g = e->groups.now;
    if (reg == MDU_REG_CONTROL && !make_steering(e, &byte))
        return;
    unsigned word = byte.value;
    unsigned slot =
        reach(e, &(mdu_access){.reg = (uint8_t)reg, .write = true, .value = (uint8_t)word}, cycle);
    if (!slot)
        return;
    put_byte(e, g, slot, reg == MDU_REG_CONTROL ? zero : byte);
    if (byte.marks & MDU_INVALID)
        add_lanes(e, &g->slot[SLOT_HOLDS_INVALID], g->slot[SLOT_READ_INVALID]);
    if (reg != MDU_REG_CONTROL)
        return;
    for (unsigned unit = 0; unit < 4; unit++) {
        if (word & MDU_CONTROL_CLEAR_Z)
            put_byte(e, g, SLOT_CHIP + 4 * MDU_REG_Z + unit, zero);
        if (word & MDU_CONTROL_CLEAR_Y)
            put_byte(e, g, SLOT_CHIP + 4 * MDU_REG_Y + unit, zero);
    }
    if (word & (MDU_CONTROL_MULTIPLY | MDU_CONTROL_DIVIDE))
        operate(e, g, word & MDU_CONTROL_DIVIDE);
}

static int chips_on(const mdu_lanes *e, unsigned port) {
    return e->task->options.board.units ? mdu_wiring_port(&e->groups.now->wiring, port)
                                        : MDU_NOT_SELECTED;
}

/* INP stores its byte too. If the store might part the group, it must do so before the read. */
lane_byte mdu_lanes_input(mdu_lanes *e, unsigned port) {
    if ((e->task->options.board.mapped || !mdu_lanes_can_keep_addresses(e)) &&
        !make_register_shared(e, e->groups.now->slot[MDU_CELL_X]))
        return (lane_byte){0, 0};
    int reg = chips_on(e, port);
    return reg == MDU_NOT_SELECTED ? (lane_byte){e->chips->ports[port], MDU_UNSET}
                                   : mdu_lanes_read_chips(e, reg, MDU_EXECUTE_CYCLE);
}

void mdu_lanes_output(mdu_lanes *e, unsigned port, lane_byte byte) {
    int reg = chips_on(e, port);
    if (reg != MDU_NOT_SELECTED)
        mdu_lanes_write_chips(e, reg, byte, MDU_EXECUTE_CYCLE);
    else if (e->task->options.board.units && mdu_wiring_is_latch(&e->groups.now->wiring, port) &&
             make_steering(e, &byte))
        mdu_wiring_output(&e->groups.now->wiring, port, (uint8_t)byte.value);
}
