/*
 * Follows a call on the scalar machine with the marks of every byte, and lists the sites that it
 * reaches. The core runs each instruction; the tracker then goes through its micro-operations.
 *
 * On request it also finds where the unset bits at each site came from. An origin is an unset byte
 * and the instruction that read it. One pass over the call traces eight origins.
 */
#ifndef MDU_VERIFY_ENGINES_SCALAR_TRACKER_H
#define MDU_VERIFY_ENGINES_SCALAR_TRACKER_H

#include "verify/call/sites.h"
#include "verify/engines/scalar/machine.h"

enum {
    MDU_MAX_VISITS = 4096,
    MDU_MAX_ORIGINS = 128,
    MDU_ORIGINS_PER_PASS = 8,
    MDU_MAX_USES = 64,
    MDU_NOT_READ = 0x10000,    /* as a `pc`, plus the output's number: it was left for the caller */
    MDU_BY_THE_OTHER = 0x20000 /* in a `pc`: it is of the routine that is the reference */
};

/* The first time that a call reaches a site. */
typedef struct {
    mdu_site site;
    uint16_t pc, address; /* of memory, where the site is about a byte of it */
} mdu_visit;

typedef struct {
    uint32_t cell, pc;
} mdu_origin;

/* A site that unset bits reach, and which bits of each origin those rest on. */
typedef struct {
    mdu_site site;
    uint8_t bits[MDU_MAX_ORIGINS];
} mdu_use;

/* For each bit of a byte, the bits that it rests on: a byte for each origin of the pass. */
typedef struct {
    uint64_t bit[8];
} mdu_trail;

/* Set both counts to 0 before a call's first pass. */
typedef struct {
    unsigned first; /* of the origins that this pass traces */
    unsigned origin_count, use_count;
    mdu_origin origins[MDU_MAX_ORIGINS];
    mdu_use uses[MDU_MAX_USES];
    unsigned held_count;
    mdu_trail held[16]; /* of the bytes that the instruction has read */
    mdu_trail trails[MDU_CELL_MEMORY + MDU_ADDRESSES];
} mdu_sources;

/* Start from all zeros, with `task` and `machine` set. */
typedef struct {
    const mdu_task *task;
    mdu_machine *machine;
    mdu_sources *sources; /* NULL unless they are wanted */
    bool is_of_the_other; /* so all its uses are one site, in the sources of our tracker */
    bool has_marks;       /* the machine's last call was tracked */
    uint16_t pc, callers_r2;
    unsigned visit_count;
    mdu_visit visits[MDU_MAX_VISITS];
    uint8_t visited[MDU_SITES / 8];
    uint8_t fetched[MDU_ADDRESSES / 8]; /* as code, in any call so far */
    /* By cell. Those of a byte of memory count only if they have MDU_STORED. */
    mdu_marks marks[MDU_CELL_MEMORY + MDU_ADDRESSES];
} mdu_tracker;

/* Before the machine forgets the last call's stores. */
void mdu_tracker_reset(mdu_tracker *tracker);

/* The contract has set a cell. mdu_tracker_begin follows, when it has set them all. */
void mdu_tracker_set(mdu_tracker *tracker, uint32_t cell, bool is_set);
void mdu_tracker_begin(mdu_tracker *tracker);

/* What the tracker needs to know of the CPU before an instruction. */
typedef struct {
    uint64_t cycles;
    uint16_t r[16];
    uint8_t d, df, p, x, t;
    uint8_t code[2]; /* the opcode, and any byte behind a prefix: a store may overwrite them */
    bool ie;
} mdu_tracked_cpu;

/* Before and after the core's step. A step that is an interrupt's cycle runs no instruction. */
void mdu_tracker_look(mdu_tracker *tracker, mdu_tracked_cpu *cpu);
void mdu_tracker_follow(mdu_tracker *tracker, mdu_tracked_cpu *cpu);

static inline uint32_t mdu_tracker_fold(const mdu_tracker *tracker, uint32_t cell) {
    return cell < MDU_CELL_MEMORY
               ? cell
               : MDU_CELL_MEMORY + ((cell - MDU_CELL_MEMORY) & tracker->task->layout.address_mask);
}

/* The cell has been folded. */
static inline mdu_marks mdu_tracker_marks(const mdu_tracker *tracker, uint32_t cell) {
    mdu_marks marks = tracker->marks[cell];
    if (cell < MDU_CELL_MEMORY || marks & MDU_STORED)
        return marks;
    return tracker->task->layout.known[cell - MDU_CELL_MEMORY] ? 0 : MDU_UNSET;
}

void mdu_tracker_visit(mdu_tracker *tracker, mdu_site site, unsigned address);

static inline bool mdu_tracker_has_visited(const mdu_tracker *tracker, mdu_site site) {
    return tracker->visited[site / 8] >> site % 8 & 1;
}

/* Unset bits reach a site. `trail` is NULL unless sources are wanted. */
void mdu_tracker_use(mdu_tracker *tracker, mdu_site site, const mdu_trail *trail);

/* The trail of a cell with unset bits, as read at `pc`. It lasts for 16 more such calls. */
const mdu_trail *mdu_tracker_trail(mdu_tracker *tracker, uint32_t cell, uint32_t pc);

/* The same for the byte that an unset cell had before the call. */
const mdu_trail *mdu_tracker_origin(mdu_tracker *tracker, uint32_t cell, uint32_t pc);

/* Marks the bytes that an interrupt could overwrite now. */
void mdu_tracker_expose(mdu_tracker *tracker, unsigned r2);

static inline bool mdu_tracker_has_fetched(const mdu_tracker *tracker, unsigned address) {
    return tracker->fetched[address / 8] >> address % 8 & 1;
}

#endif
