/*
 * The walk along a program's flow, which finds its code without running it. It takes R4 and R5 for
 * SCRT's registers, and follows any other SEP if it has seen that register get a constant.
 */
#ifndef MDU_EMU_DISASM_WALK_H
#define MDU_EMU_DISASM_WALK_H

#include "emu/image/image.h"

/* What is known of an address, as a set. */
enum {
    MDU_WALK_CODE = 1,        /* it is part of an instruction, or follows one inline */
    MDU_WALK_INSTRUCTION = 2, /* one begins here */
    MDU_WALK_ADDRESS = 4,     /* the inline address of a call begins here */
    MDU_WALK_CALLED = 8,
    MDU_WALK_STOPS = 16, /* the flow does not go on from the byte before this one */
    MDU_WALK_WAITS = 32  /* the walk's own */
};

typedef struct {
    uint16_t address;
    uint8_t p, x;
} mdu_walk_point;

/* Start from all zeros, with `image` and `cpu` set. */
typedef struct {
    const mdu_image *image;
    mdu_cpu_model cpu;
    uint8_t at[MDU_ADDRESSES];
    /* Registers, as sets: those that a SEP or SRET leaves by, and all that instructions name. */
    uint16_t exits, links, named;
    bool has_return; /* RET or DIS, other than with an inline byte */

    int32_t halves[32]; /* the last constant that each got, plus 1 */
    size_t waiting_count;
    mdu_walk_point waiting[MDU_ADDRESSES];
} mdu_walk;

/* Adds what can be reached from an address, where register `p` is the program counter. */
void mdu_walk_from(mdu_walk *walk, uint16_t address, unsigned p);

/* The same from the start address, or else the lowest, as after a reset. */
void mdu_walk_from_start(mdu_walk *walk);

#endif
