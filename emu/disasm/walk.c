#include "emu/disasm/walk.h"

#include "emu/disasm/instruction.h"
#include "emu/isa/opcodes.h"

enum {
    USUAL_PC = 3,
    SCRT_CALL = 4,
    SCRT_RETURN = 5,
    SCRT_LINK = 6,
    NO_CONSTANT = 0
};

static void add_point(mdu_walk *w, mdu_walk_point point) {
    uint8_t *known = &w->at[point.address];
    if (!w->image->origin[point.address] || *known & (MDU_WALK_INSTRUCTION | MDU_WALK_WAITS))
        return;
    *known |= MDU_WALK_WAITS;
    w->waiting[w->waiting_count++] = point;
}

static void add_call(mdu_walk *w, unsigned address, unsigned p) {
    w->at[address] |= w->image->origin[address] ? MDU_WALK_CALLED : 0;
    add_point(w, (mdu_walk_point){(uint16_t)address, (uint8_t)p, 2});
}

/* False if the image lacks them. */
static bool take_bytes(mdu_walk *w, mdu_walk_point *at, size_t count, uint8_t kind) {
    if (mdu_image_run(w->image, at->address, count) < count)
        return false;
    w->at[at->address] |= kind;
    while (count--)
        w->at[at->address++] |= MDU_WALK_CODE;
    return true;
}

static int32_t constant_in(const mdu_walk *w, unsigned n) {
    int32_t low = w->halves[2 * n] - 1, high = w->halves[2 * n + 1] - 1;
    return low < 0 || high < 0 ? -1 : high << 8 | low;
}

/* A helper rests behind the SEP that it ends with, or behind a jump to it. */
static void add_helper(mdu_walk *w, unsigned n) {
    int32_t address = constant_in(w, n);
    if (address > 0 &&
        (w->image->bytes[address - 1] == 0xD0 + USUAL_PC || w->image->bytes[address] == 0xC0))
        add_point(w, (mdu_walk_point){(uint16_t)address, (uint8_t)n, 2});
}

/* These are false if the flow does not go on at *at, which is behind the instruction. */
static bool follow_sep(mdu_walk *w, mdu_walk_point *at, unsigned n) {
    const uint8_t *bytes = w->image->bytes + at->address;
    if (n == at->p) { /* unless P is another than was thought */
        w->exits |= (uint16_t)(1 << n);
        return true;
    }
    if (n == SCRT_CALL || n == SCRT_RETURN)
        add_helper(w, n);
    if (n == SCRT_RETURN && constant_in(w, SCRT_LINK) >= 0) { /* as a BIOS starts SCRT up */
        add_point(w, (mdu_walk_point){(uint16_t)constant_in(w, SCRT_LINK), USUAL_PC, 2});
        w->halves[2 * SCRT_LINK] = NO_CONSTANT;
    }
    int32_t target = n == SCRT_CALL || n == SCRT_RETURN ? -1 : constant_in(w, n);
    w->exits |= (uint16_t)((target < 0) << n);
    if (n == SCRT_CALL) {
        if (!take_bytes(w, at, 2, MDU_WALK_ADDRESS))
            return false;
        add_call(w, (unsigned)bytes[0] << 8 | bytes[1], USUAL_PC);
        at->x = 2;
        return true;
    }
    /* Only the main program's counters call. Any other goes back to where it was called from. */
    if (target < 0 || (at->p != 0 && at->p != USUAL_PC))
        return false;
    add_call(w, (unsigned)target, n);
    return n != USUAL_PC;
}

static bool follow_return(mdu_walk *w, mdu_walk_point *at) {
    unsigned x_and_p = w->image->bytes[at->address];
    w->has_return |= at->x != at->p;
    if (at->x != at->p || !take_bytes(w, at, 1, 0))
        return false;
    at->x = (uint8_t)(x_and_p >> 4);
    return follow_sep(w, at, x_and_p & 15);
}

static bool follow_branch(mdu_walk *w, mdu_walk_point *at, unsigned code, int32_t target) {
    bool is_long_skip = code >> 4 == 0xC && code != 0xC4 && target < 0;
    if (code == 0x38 || is_long_skip) {
        w->at[at->address] |= code == 0x38 || code == 0xC8 ? MDU_WALK_STOPS : 0;
        target = (at->address + 1 + is_long_skip) & 0xFFFF;
    }
    if (target >= 0)
        add_point(w, (mdu_walk_point){(uint16_t)target, at->p, at->x});
    return code != 0x30 && code != 0x38 && code != 0xC0 && code != 0xC8;
}

static bool follow_prefixed(mdu_walk *w, const mdu_walk_point *at, const uint8_t *bytes,
                            int32_t target) {
    unsigned row = bytes[1] >> 4, n = bytes[1] & 15;
    if (row == 8)
        add_call(w, (unsigned)target, at->p);
    else if (target >= 0)
        add_point(w, (mdu_walk_point){(uint16_t)target, at->p, at->x});
    if (row == 0xC) {
        w->halves[2 * n] = bytes[3] + 1;
        w->halves[2 * n + 1] = bytes[2] + 1;
    }
    w->links |= (uint16_t)((row == 9) << n);
    return row != 9;
}

/* `*d` is the constant in D, plus 1. */
static bool follow(mdu_walk *w, mdu_walk_point *at, int32_t *d) {
    const uint8_t *bytes = w->image->bytes + at->address;
    size_t room = mdu_image_run(w->image, at->address, 4);
    if (!room || w->at[at->address] & MDU_WALK_INSTRUCTION)
        return false;
    const mdu_opcode *opcode = mdu_opcode_decode(w->cpu, bytes[0], room > 1 ? bytes[1] : 0);
    int32_t target = mdu_decode_instruction(bytes, room, at->address, w->cpu).target;
    if (!opcode || !take_bytes(w, at, opcode->length, MDU_WALK_INSTRUCTION))
        return false;
    unsigned code = bytes[0], row = code >> 4, n = code & 15;
    if (opcode->operand == MDU_OPERAND_REGISTER && row != 0xD && row != 0xE)
        w->named |= (uint16_t)(1 << (bytes[code == MDU_OPCODE_PREFIX] & 15));
    if (row == 0xA || row == 0xB) {
        w->halves[2 * n + (row == 0xB)] = *d;
        return n != at->p;
    }
    *d = code == 0xF8 ? bytes[1] + 1 : NO_CONSTANT;
    if (row == 0xE) /* code that a reset is taken to start may be a routine, with P = 3 */
        at->x = (uint8_t)(n == USUAL_PC && !at->p && constant_in(w, n) < 0 ? at->p : n);
    else if (row == 0xD)
        return follow_sep(w, at, n);
    else if (row == 3 || row == 0xC)
        return follow_branch(w, at, code, target);
    else if (code == MDU_OPCODE_PREFIX)
        return follow_prefixed(w, at, bytes, target);
    else if (code == 0x70 || code == 0x71)
        return follow_return(w, at);
    else if (code > 0x60 && code < 0x68 && at->x == at->p)
        return take_bytes(w, at, 1, 0);
    return code != 0x00;
}

static void walk(mdu_walk *w, mdu_walk_point first) {
    for (add_point(w, first); w->waiting_count;) {
        mdu_walk_point at = w->waiting[--w->waiting_count];
        int32_t d = NO_CONSTANT;
        while (follow(w, &at, &d))
            continue;
        w->at[at.address] |= MDU_WALK_STOPS;
    }
}

void mdu_walk_from(mdu_walk *w, uint16_t address, unsigned p) {
    walk(w, (mdu_walk_point){address, (uint8_t)p, 2});
}

void mdu_walk_from_start(mdu_walk *w) {
    const mdu_image *image = w->image;
    uint32_t start = image->start < 0 ? mdu_image_next_byte(image, 0) : (uint32_t)image->start;
    if (start < MDU_ADDRESSES)
        walk(w, (mdu_walk_point){(uint16_t)start, 0, 0});
}
