/* Seeded random 1802 programs that mostly return, and that branch, loop, call and drive the MDU. */
#ifndef MDU_TESTS_ENGINES_LANES_PROGRAM_H
#define MDU_TESTS_ENGINES_LANES_PROGRAM_H

#include "tests/engines/lanes/both.h"

/* R7 to RA hold data, RB points into the table, RC into the buffer, and RD and RE count loops. */
enum {
    ENTRY = 0x100,
    SUBROUTINE = 0x40,
    TABLE = 0x1000,
    BUFFER = 0x2000,
    MAPPED_AT = 0x3000,
    GROUP = 8
};

typedef struct {
    uint64_t random;
    mdu_board_config board;
    bool has_calls, is_wild; /* a wild program has any bytes among its instructions */
    uint8_t code[0x1000];
    unsigned end;
} program;

#define EMIT(p, ...)                                                                               \
    emit(p, (const unsigned[]){__VA_ARGS__},                                                       \
         sizeof((const unsigned[]){__VA_ARGS__}) / sizeof(unsigned))

static void emit(program *p, const unsigned *bytes, size_t count) {
    for (size_t i = 0; i < count; i++)
        p->code[p->end++] = (uint8_t)bytes[i];
}

static unsigned roll(program *p, unsigned bound) {
    return below(&p->random, bound);
}

static void arithmetic(program *p) {
    static const uint8_t alu[] = {0x74, 0x75, 0x76, 0x77, 0xF1, 0xF2, 0xF3, 0xF4, 0xF5, 0xF6, 0xF7};
    unsigned a = 7 + roll(p, 4), b = 7 + roll(p, 4), op = PICK(&p->random, alu);
    if (roll(p, 4))
        EMIT(p, 0x80 + 16 * roll(p, 2) + a);
    if (roll(p, 2))
        EMIT(p, 0x52, 0x80 + 16 * roll(p, 2) + b, op);
    else if ((op & 7) == 6)
        EMIT(p, op | 8);
    else
        EMIT(p, op | 8, roll(p, 256));
    if (roll(p, 4))
        EMIT(p, 0xA0 + 16 * roll(p, 2) + 7 + roll(p, 4));
}

static void memory(program *p) {
    switch (roll(p, 10)) {
    case 7: /* a byte that an interrupt could take; R2 as a value; interrupts off or on */
        EMIT(p, 0x73, 0x60, 0x60, 0x22, 0xF4);
        break;
    case 8:
        EMIT(p, 0x52, 0x92, 0xBF, 0x82, 0xFC, roll(p, 7) - 3, 0xAF, 0x02, roll(p, 2) ? 0x5F : 0x0F);
        break;
    case 9:
        EMIT(p, 0xE3, 0x70 + roll(p, 2), 0x23);
        break;
    case 0: /* a table within a page, or across pages */
        EMIT(p, 0xAB, roll(p, 2) ? 0x0B : 0x4B);
        break;
    case 1:
        EMIT(p, 0xFA, 3, 0xFC, TABLE >> 8, 0xBB, 0x88, 0xAB, 0x4B);
        break;
    case 2: /* a store, and a load, whose address differs by lane */
        EMIT(p, 0xFA, roll(p, 8) ? 7 : 0xFF, 0xAC, 0x87, 0x5C);
        break;
    case 3:
        EMIT(p, 0xFA, 7, 0xAC, 0xEC, 0xF4, 0x72, 0xE2);
        break;
    case 4:
        EMIT(p, 0x73, 0x88, 0x73, 0x60, 0x72, 0xF3);
        break;
    case 5: /* the next instruction's operand, or which instruction it is */
        EMIT(p, 0x52, 0xF8, (p->end + 10) >> 8, 0xBF, 0xF8, p->end + 10, 0xAF, 0x02, 0x5F, 0xFC, 0);
        break;
    default:
        EMIT(p, 0xF8, (p->end + 12) >> 8, 0xBF, 0xF8, p->end + 12, 0xAF, 0x87, 0xFA, 1, 0xFC, 0x19,
             0x5F, 0xC4);
    }
}

static void on_1805(program *p) {
    static const uint8_t decimal[] = {0x74, 0x77, 0xF4, 0xF7};
    unsigned a = 7 + roll(p, 4), b = 7 + roll(p, 4), op = PICK(&p->random, decimal);
    switch (roll(p, 7)) {
    case 0:
        EMIT(p, 0x68, 0xA0 + a, 0x60, 0x68, 0x60 + b, 0x22);
        break;
    case 1:
        EMIT(p, 0x68, 0xC0 + a, roll(p, 256), roll(p, 256));
        break;
    case 2:
        EMIT(p, 0xE0 + a, 0x68, 0xB0 + b, 0xE2, 0x78, 0x02);
        break;
    case 3:
        EMIT(p, 0x68, 0x76, 0x72, 0xF4, 0x60, 0xF3, 0x60);
        break;
    case 4: /* a short loop of DBNZ */
        EMIT(p, 0xFA, 3, 0xAF, 0xF8, 0, 0xBF, 0x1F, 0x10 + a, 0x68, 0x2F, (p->end + 7) >> 8,
             p->end + 7);
        break;
    case 5:
        EMIT(p, 0x68, op | 8, roll(p, 256));
        break;
    default:
        EMIT(p, 0x52, 0x80 + a, 0x68, op);
    }
}

static void reach_chip(program *p, unsigned reg, bool write) {
    if (p->board.mapped)
        EMIT(p, 0x52, 0xF8, MAPPED_AT >> 8, 0xBF, 0xF8, reg, 0xAF, 0x02, write ? 0x5F : 0x0F);
    else if (write)
        EMIT(p, 0x52, 0x64 + reg, 0x22);
    else
        EMIT(p, 0x6C + reg);
}

static void statement(program *p, unsigned depth);

static void chips(program *p, unsigned depth) {
    unsigned units = p->board.units, control = 0x40 | MDU_CONTROL_UNITS(units);
    if (p->board.grouped)
        EMIT(p, 0xF8, GROUP, 0x52, 0x61, 0x22);
    EMIT(p, 0xF8, control | 0x0C);
    reach_chip(p, MDU_REG_CONTROL, true);
    for (unsigned i = 0, count = (2 + roll(p, 2)) * units; i < count; i++) {
        EMIT(p, 0x80 + 16 * roll(p, 2) + 7 + roll(p, 4));
        reach_chip(p, i / units, true);
    }
    control |= roll(p, 6) ? 0 : MDU_CONTROL_PRESCALER;
    if (roll(p, 4))
        EMIT(p, 0xF8, control + 1 + roll(p, 2));
    else
        EMIT(p, 0x88, 0xFA, 1, 0xFC, control + 1);
    reach_chip(p, MDU_REG_CONTROL, true);
    for (unsigned waits = roll(p, 5); waits--;)
        statement(p, depth + 1);
    for (unsigned i = 0; i <= 2 * units; i++) {
        reach_chip(p, 1 + i / units, false);
        EMIT(p, 0xA0 + 16 * (i % 2) + 7 + roll(p, 4));
    }
}

static void block(program *p, unsigned depth) {
    for (unsigned count = 1 + roll(p, 4); count--;)
        statement(p, depth + 1);
}

static void patch(program *p, unsigned at) {
    p->code[at] = (uint8_t)(p->end >> 8);
    p->code[at + 1] = (uint8_t)p->end;
}

static void control_flow(program *p, unsigned depth) {
    static const uint8_t branches[] = {0xC1, 0xC2, 0xC3, 0xC9, 0xCA, 0xCB};
    static const uint8_t skips[] = {0xC4, 0xC5, 0xC6, 0xC7, 0xC8, 0xCC, 0xCD, 0xCE, 0xCF};
    unsigned start = p->end, counter = 0xD + depth % 2, middle;
    switch (roll(p, depth < 2 ? 6 : 5)) {
    case 0: /* any skip, or any short branch */
        EMIT(p, PICK(&p->random, skips), 0x17, 0x28);
        break;
    case 1:
        EMIT(p, 0x30 + roll(p, 16), start + 4, 0x19, 0x7A + roll(p, 2));
        if ((start + 1) >> 8 != (start + 4) >> 8 || p->code[start] == 0x38)
            p->end = start;
        break;
    case 2: /* a computed jump */
        EMIT(p, 0xFA, 3, 0xFC, start + 5, 0xA3, 0x17, 0x18, 0x19);
        if (start >> 8 != p->end >> 8)
            p->end = start;
        break;
    case 5:
        EMIT(p, 0xFA, 3, 0xA0 + counter, 0x10 + counter);
        block(p, depth);
        EMIT(p, 0x20 + counter, 0x80 + counter, 0xCA, (start + 4) >> 8, start + 4);
        break;
    default:
        EMIT(p, PICK(&p->random, branches), 0, 0);
        block(p, depth);
        middle = p->end;
        if (roll(p, 2))
            EMIT(p, 0xC0, 0, 0);
        patch(p, start + 1);
        if (p->end != middle) {
            block(p, depth);
            patch(p, middle + 1);
        }
    }
}

static void statement(program *p, unsigned depth) {
    unsigned kind = p->end > 0x800 ? 0 : roll(p, 16);
    if (kind >= 12 && depth < 4)
        control_flow(p, depth);
    else if (kind == 11)
        EMIT(p, 0x10 + 16 * roll(p, 2) + 7 + roll(p, 4));
    else if (kind == 10 || kind == 9)
        memory(p);
    else if (kind == 8 && p->board.cpu == MDU_CPU_1805)
        on_1805(p);
    else if (kind == 7 && p->board.units && depth < 2)
        chips(p, depth);
    else if (kind == 6 && p->has_calls)
        EMIT(p, 0xD4, SUBROUTINE >> 8, SUBROUTINE);
    else if (kind == 5 && p->is_wild)
        EMIT(p, roll(p, 8) || p->board.cpu != MDU_CPU_1805 ? roll(p, 256) : 0x68, roll(p, 256));
    else
        arithmetic(p);
}

static mdu_board_config random_board(program *p) {
    mdu_board_config board = {.cpu = (mdu_cpu_model)roll(p, 2),
                              .units = roll(p, 2) * (1 + roll(p, 4))};
    board.decoder = roll(p, 6) ? MDU_DECODER_NONE : MDU_DECODER_CDP1881;
    if (board.units) {
        board.mapped = !roll(p, 3);
        board.address = MAPPED_AT;
        board.grouped = !roll(p, 4);
        board.group = GROUP;
        board.overflow_ef = roll(p, 5);
    }
    return board;
}

/* Writes the `entry` and `call` lines too. */
static inline mdu_image *random_program(program *p, text *contract) {
    p->board = random_board(p);
    p->is_wild = !roll(p, 4);
    unsigned style = roll(p, 8);
    p->has_calls = false;
    p->end = SUBROUTINE;
    EMIT(p, 0x88, 0xF6, 0x3B, SUBROUTINE + 5, 0x19);
    arithmetic(p);
    EMIT(p, 0xD5);

    p->has_calls = style > 3;
    p->end = ENTRY;
    say(contract, "entry %u\n", ENTRY);
    bool has_inline = style > 1 && !roll(p, 4);
    if (has_inline && style != 2 && (style != 3 || p->board.cpu == MDU_CPU_1805)) {
        say(contract, "inline a & 0xFF\n");
        EMIT(p, 0x46, 0xA9);
    }
    if (style == 2)
        EMIT(p, 0xE2);
    for (unsigned count = 3 + roll(p, 12); count--;)
        statement(p, 0);
    if (style == 0) {
        say(contract, "call jump %u\n", p->end);
    } else if (style == 1) {
        say(contract, "call sep R3 R1\n");
        EMIT(p, 0xD1);
    } else if (style == 2) {
        say(contract, "call mark R3\n");
        EMIT(p, 0xE2, 0x12, 0x70 + roll(p, 2));
    } else if (style == 3 && p->board.cpu == MDU_CPU_1805) {
        say(contract, "call scal R6\n");
        EMIT(p, 0x68, 0x96);
    } else {
        EMIT(p, 0xD5);
    }
    mdu_image *image = mdu_image_new();
    assert_int_equal(mdu_image_put(image, 0, p->code, p->end + 1), MDU_OK);
    return image;
}

#endif
