/* The CPU, memory and chips on which the scalar engine makes its calls, one after another. */
#ifndef MDU_VERIFY_ENGINES_SCALAR_MACHINE_H
#define MDU_VERIFY_ENGINES_SCALAR_MACHINE_H

#include "verify/call/background.h"

/* The first store to a byte during a call. */
typedef struct {
    uint16_t address, pc;
    uint8_t old;
} mdu_store;

typedef struct {
    mdu_access access;
    uint64_t cycle;
} mdu_timed_access;

/* Start from all zeros and mdu_machine_init. It must not move. */
typedef struct {
    mdu_cpu cpu;
    mdu_wiring wiring;
    mdu_background *background;
    const mdu_tracer *tracer;
    uint8_t ports[MDU_PORTS];
    /* If not NULL, every byte that the CPU reads from memory goes through it. */
    uint8_t (*on_read)(void *context, uint16_t address, uint8_t byte);
    void *read_context;

    /* What the call has done so far. */
    bool inside; /* it has reached the routine */
    uint16_t stack_top;
    uint8_t stack_bytes;
    bool used_empty_port;  /* one of 4 to 7, on a board without chips */
    mdu_access hazard;     /* `hazards` is 0 until one comes */
    unsigned access_count; /* of the instruction, for one who has set it to 0 before that */
    mdu_timed_access accesses[8];
    size_t store_count;
    uint8_t stored[MDU_ADDRESSES];
    mdu_store stores[MDU_ADDRESSES];
} mdu_machine;

void mdu_machine_init(mdu_machine *machine, mdu_background *background, mdu_cpu_model model);

/* Starts afresh, on a background and with the settings of `given`, which may be NULL. */
void mdu_machine_reset(mdu_machine *machine, const mdu_task *task, uint64_t background,
                       const mdu_given *given);

/* Starts another call on what the last one has left. */
void mdu_machine_resume(mdu_machine *machine);

/* These take no time, and never reach the MDU. Only a reset can set a cell of the chips. */
uint8_t mdu_machine_get(mdu_machine *machine, uint32_t cell);
void mdu_machine_set(mdu_machine *machine, uint32_t cell, uint8_t value);

/* The access at *next, which then moves on, if it is in that cycle and direction; else NULL. */
static inline const mdu_access *mdu_machine_access_in(const mdu_machine *machine, unsigned *next,
                                                      uint64_t cycle, bool write) {
    const mdu_timed_access *at = machine->accesses + *next;
    if (*next == machine->access_count || at->cycle != cycle || at->access.write != write)
        return NULL;
    ++*next;
    return &at->access;
}

static inline uint32_t mdu_cell_of_access(const mdu_access *access) {
    return access->reg == MDU_REG_CONTROL ? MDU_CELL_OVERFLOW
                                          : MDU_CELL_CHIP + 4U * access->reg + access->unit;
}

/* Whether the routine, and not only the contract or the caller, stored there. */
bool mdu_machine_routine_stored(const mdu_machine *machine, uint16_t address);

#endif
