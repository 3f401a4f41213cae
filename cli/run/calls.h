/*
 * Follows the calls of a running program. It needs no convention: SCRT shows in what its helpers
 * do, whichever registers they have.
 */
#ifndef MDU_CLI_RUN_CALLS_H
#define MDU_CLI_RUN_CALLS_H

#include <mdu/cpu.h>

#include <stddef.h>

/* What a trace shows of the CPU. It needs no board, so any command that steps a CPU can trace. */
typedef struct {
    uint64_t cycles;
    uint16_t r[16];
    uint8_t d, df, p, x;
} run_state;

run_state run_state_of(const mdu_cpu *cpu);

typedef enum {
    RUN_CALL_SEP,
    RUN_CALL_MARK,
    RUN_CALL_INTERRUPT,
    RUN_CALL_SCRT, /* a SEP, once its helper has gone to the address that follows it */
    RUN_CALL_SCAL,
    RUN_CALL_RETURN /* a SEP that has turned out to end an SCRT call */
} run_call_kind;

typedef struct {
    run_call_kind kind;
    uint8_t p;            /* the caller's */
    uint16_t entry;       /* where it went */
    uint16_t word, after; /* the two bytes behind a SEP, and the address behind them */
    uint16_t r2;          /* at the call */
} run_call;

/* Start with all zeros, and free `open` at the end. A call that has ended stays until the next. */
typedef struct {
    run_call *open;
    size_t depth, room;
    bool is_marked;   /* a MARK waits for its SEP */
    bool has_started; /* P has been 3 */
} run_calls;

/* `code` is the instruction's first three bytes, or NULL for the cycle of an interrupt. */
void run_calls_follow(run_calls *calls, const uint8_t *code, const run_state *before,
                      const run_state *after);

#endif
