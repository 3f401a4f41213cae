/* Seeded random programs that aim every kind of bus cycle at the chips, on any wiring. */
#ifndef MDU_TESTS_ENGINES_BUS_PROGRAM_H
#define MDU_TESTS_ENGINES_BUS_PROGRAM_H

#include "tests/engines/lanes/program.h"

enum {
    BEFORE_CHIPS = 4, /* bytes of code that end where the mapped chips begin */
    WIRINGS = 2 * 4 * 2 * 2 * 2 * 2
};

static const uint8_t long_skips[] = {0xC4, 0xC5, 0xC6, 0xC7, 0xC8, 0xCC, 0xCD, 0xCE, 0xCF};

/* Each number below WIRINGS gives another kind. Which decoder and which EF line is random. */
static mdu_board_config wiring_number(program *p, unsigned n) {
    mdu_board_config board = {.address = MAPPED_AT, .group = GROUP};
    board.cpu = (mdu_cpu_model)(n % 2);
    board.units = 1 + n / 2 % 4;
    board.mapped = n / 8 % 2;
    board.grouped = n / 16 % 2;
    board.decoder = (mdu_decoder)(n / 32 % 2 * (1 + roll(p, 2)));
    board.overflow_ef = n / 64 % 2 * (1 + roll(p, 4));
    return board;
}

static void point(program *p, unsigned n, unsigned address) {
    EMIT(p, 0xF8, address >> 8, 0xB0 + n, 0xF8, address, 0xA0 + n);
}

static void select_group(program *p, bool ours) {
    if (p->board.grouped)
        EMIT(p, 0xE3, 0x61, ours ? GROUP : 0, 0xE2);
}

static void control(program *p, unsigned bits) {
    EMIT(p, 0xF8, MDU_CONTROL_UNITS(p->board.units) | bits);
    reach_chip(p, MDU_REG_CONTROL, true);
}

/* With `code`, the registers get short instructions and returns, for a jump into the chips. */
static void load_chips(program *p, bool code) {
    static const uint8_t opcodes[] = {0xD3, 0xD3, 0xD3, 0x17, 0x38, 0xF8, 0xC4, 0xCE, 0x60};
    select_group(p, true);
    control(p, 0x40);
    for (unsigned i = 0; i < 3 * p->board.units; i++) {
        if (code && roll(p, 8))
            EMIT(p, 0xF8, PICK(&p->random, opcodes));
        else if (code)
            EMIT(p, 0x87, 0xFA, 1, 0xFC, 0x17);
        else
            EMIT(p, 0x80 + 16 * roll(p, 2) + 7 + roll(p, 4));
        reach_chip(p, i / p->board.units, true);
    }
    control(p, code || roll(p, 2) ? 0x40 : 0x41 + roll(p, 2));
    for (unsigned waits = roll(p, 3); waits--;)
        EMIT(p, 0xC4);
}

/* The bytes that come next show where the sequence counters stand. */
static void read_chips(program *p) {
    for (unsigned reg = 0; reg < 3; reg++) {
        reach_chip(p, reg, false);
        EMIT(p, 0x52, 0x87 + reg, 0xF4, 0xA7 + reg);
    }
    EMIT(p, 0xF8, 0x55, 0x34 + roll(p, 4), p->end + 5, 0xBA);
    if ((p->end - 2) >> 8 != p->end >> 8)
        p->end -= 3;
}

/* One instruction with R(X) at the chips or beside them, perhaps not the same for all inputs. */
static void access_through_x(program *p) {
    static const uint8_t plain[] = {0x60, 0x60, 0x60, 0x72, 0x73, 0xF4, 0x0F,
                                    0x4F, 0x5F, 0x78, 0x61, 0x62, 0x65, 0x6A};
    static const uint8_t prefixed[] = {0x67, 0xA8, 0x76, 0xF4, 0x77};
    unsigned mirror = p->board.decoder ? roll(p, 4) * 0x4000 : 0;
    point(p, 15, MAPPED_AT + mirror + roll(p, 6) - 1);
    if (!roll(p, 4))
        EMIT(p, 0x87, 0xFA, 1 + roll(p, 2) * 4, 0xAF);
    EMIT(p, 0xEF, 0x88);
    if (p->board.cpu == MDU_CPU_1805 && roll(p, 2))
        EMIT(p, 0x68, PICK(&p->random, prefixed));
    else
        EMIT(p, PICK(&p->random, plain));
    EMIT(p, 0xE2, 0xB9);
}

/* A call whose stack is at the chips. R1 keeps the stack pointer, and R0 the link. */
static void call_on_the_chips(program *p) {
    EMIT(p, 0x92, 0xB1, 0x82, 0xA1, 0x96, 0xB0, 0x86, 0xA0);
    point(p, 2, MAPPED_AT + roll(p, 6));
    if (p->board.cpu == MDU_CPU_1805 && roll(p, 2))
        EMIT(p, 0x68, 0x86, (SUBROUTINE + 2) >> 8, SUBROUTINE + 2);
    else if (p->has_calls)
        EMIT(p, 0xD4, SUBROUTINE >> 8, SUBROUTINE);
    EMIT(p, 0xB8, 0x86, 0xAA, 0x91, 0xB2, 0x81, 0xA2, 0x90, 0xB6, 0x80, 0xA6);
}

static void run_at(program *p, unsigned address) {
    point(p, 15, address);
    EMIT(p, 0x87, 0xF6, 0xFA, 1, 0xDF, 0xB8);
}

static void bus_statement(program *p) {
    unsigned kind = roll(p, 8);
    load_chips(p, kind == 0 || (kind == 1 && roll(p, 2)));
    if (!roll(p, 6))
        select_group(p, false);
    if (kind == 0 && p->board.mapped)
        run_at(p, MAPPED_AT + roll(p, 3));
    else if (kind <= 2)
        run_at(p, MAPPED_AT - BEFORE_CHIPS);
    else if (kind == 3)
        call_on_the_chips(p);
    else
        access_through_x(p);
    select_group(p, true);
    read_chips(p);
}

static void put_code(mdu_image *image, unsigned address, const uint8_t *bytes, size_t count) {
    assert_int_equal(mdu_image_put(image, (uint16_t)address, bytes, count), MDU_OK);
}

/* Code whose last instructions read on into the chips, and memory beneath them where it may be. */
static void put_code_at_the_chips(program *p, mdu_image *image) {
    uint8_t skip = PICK(&p->random, long_skips), beneath[0x100];
    const uint8_t before[][BEFORE_CHIPS] = {{0x17, 0x17, skip, 0xD3}, {0x17, 0x17, skip, 0xD3},
                                            {0x17, 0x17, 0x17, skip}, {0x17, 0x17, 0x17, 0x38},
                                            {0x17, 0x17, 0x17, 0xFC}, {0x17, 0x17, 0x68, 0xC9},
                                            {0x17, 0x17, 0x68, 0x29}, {0x17, 0x17, 0x17, 0xC1}};
    put_code(image, MAPPED_AT - BEFORE_CHIPS, PICK(&p->random, before), BEFORE_CHIPS);
    memset(beneath, 0xD3, sizeof beneath);
    if (!p->board.mapped || p->board.grouped)
        put_code(image, MAPPED_AT, beneath, sizeof beneath);
    else if (!p->board.decoder)
        put_code(image, MAPPED_AT + 4, beneath, sizeof beneath);
}

/* For the board that `p` has. Writes the `entry` and `call` lines too. */
static mdu_image *bus_program(program *p, text *contract) {
    mdu_image *image = mdu_image_new();
    p->has_calls = roll(p, 4);
    p->is_wild = !roll(p, 8);
    p->end = SUBROUTINE;
    EMIT(p, 0x19, 0xD5, 0x1A, 0x68, 0x96);
    p->end = ENTRY;
    for (unsigned count = 1 + roll(p, 2); count--;) {
        bus_statement(p);
        if (roll(p, 2))
            statement(p, 1);
    }
    say(contract, "entry %u\n", ENTRY);
    if (!p->has_calls)
        say(contract, "call jump %u\n", p->end);
    EMIT(p, 0xD5);
    put_code(image, 0, p->code, p->end);
    put_code_at_the_chips(p, image);
    for (unsigned i = 0; i < 0x400; i++)
        put_code(image, TABLE + i, &(uint8_t){(uint8_t)roll(p, 256)}, 1);
    return image;
}

#endif
