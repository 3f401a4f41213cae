/*
 * What the parts that run the 1802 on formulas share.
 *
 * A state is the machine at some instruction, for all the inputs that take its path there. Its
 * bytes are formulas, but P, X and the program counter are plain numbers. Each way for a call to
 * end is a case, and a case is wrong where its question's goal is true.
 */
#ifndef MDU_VERIFY_ENGINES_PROOF_EXECUTE_PROVER_H
#define MDU_VERIFY_ENGINES_PROOF_EXECUTE_PROVER_H

#include "verify/engines/proof/decide/decide.h"
#include "verify/engines/proof/execute/flow.h"
#include "verify/engines/proof/execute/paths.h"
#include "verify/engines/scalar/scalar.h"

#define MDU_NOT_PLAIN (-1)

typedef struct {
    mdu_bit bit[8];
} mdu_byte;

/* The cycles that one meeting of paths leaves open, counted from both ends of its span. */
typedef struct mdu_delay {
    const struct mdu_delay *earlier;
    uint32_t depth;
    unsigned width;
    uint64_t spans; /* its own, and those of the earlier ones */
    mdu_bit bits[]; /* the cycles above the least, and then those below the most */
} mdu_delay;

typedef struct {
    mdu_call_time least;
    const mdu_delay *delays; /* NULL if all inputs take the least */
} mdu_clock;

typedef struct {
    mdu_byte cell[MDU_CELL_MEMORY];
    mdu_wiring wiring;    /* right but for the chips' data, which are cells */
    uint64_t wiring_time; /* in machine cycles, from any origin */
    uint8_t p;
} mdu_registers;

typedef struct {
    uint32_t address; /* folded */
    mdu_bit by_routine;
    mdu_byte value;
} mdu_stored;

typedef struct mdu_state {
    mdu_registers is;
    mdu_stored *memory; /* sorted */
    size_t stored;
    mdu_path path;
    mdu_clock clock;
    bool inside;
    /* For the order of the work alone. */
    bool has_moved, has_jumped;
    uint8_t last_p, last_code; /* the second is the byte behind a prefix, or 0 */
    uint16_t last_pc, point, caller, rank;
    uint32_t rounds;           /* a hash of how often it went round the outermost loops */
    uint32_t group;            /* odd: its rounds when they first kept it apart; or 0 */
    uint32_t meetings;         /* since it began to wait */
    struct mdu_state *earlier; /* came to the same point before it, and waits to be merged */
    uint16_t varying_loops,
        last_varying; /* outermost ones whose turns were not counted; its head */
    struct mdu_turn {
        mdu_path path;        /* as it last came to the head of a loop */
        uint32_t unchecked;   /* weighted turns since it was asked whether any input takes it */
    } turns[MDU_LOOP_DEPTHS]; /* by the depth of the loop */
    uint16_t merged_at[MDU_CELL_D]; /* the point where plain values of a cell met, or 0 */
} mdu_state;

/* A cell of a place. `address` counts for MDU_CELL_MEMORY. */
typedef struct {
    uint32_t cell;
    mdu_bit address[16];
} mdu_spot;

typedef struct {
    mdu_question question;
    bool is_settled;
    mdu_state *returned;  /* NULL for any other end */
    const char *obstacle; /* if not NULL, the goal is only that something was not modelled */
    mdu_word slack[2];    /* its cycles above their least, and below their most */
    mdu_list outputs;     /* the bits of each in turn, but for text */
} mdu_case;

typedef struct {
    mdu_scalar *scalar; /* with our task */
    mdu_given *call;    /* the latest that was tried there */
    bool has_failed;    /* that call has, which ends the proof */
    const mdu_task *task;
    mdu_flow *flow, *other_flow; /* the second is the other routine's */
    mdu_workspace *work;
    mdu_circuit circuit;
    mdu_paths paths;
    mdu_patterns patterns;
    mdu_solver *solver; /* of which paths can be taken */
    mdu_table unset_memory, possible_paths;

    mdu_word *variables;
    const struct mdu_text_formula *texts[MDU_MAX_VARIABLES]; /* of the outputs that are text */
    const mdu_word *inputs;          /* our routine's, also while the other one is followed */
    mdu_byte unset[MDU_CELL_MEMORY]; /* what both start with */
    mdu_bit (*answers)[MDU_MAX_PLACE_BITS]; /* the other's outputs, by our numbers; or NULL */
    const struct mdu_text_formula *text_answers[MDU_MAX_VARIABLES];
    mdu_bit wanted;           /* the inputs are within their ranges, and `where` keeps them */
    mdu_bit group_is_enabled; /* as the call starts */
    struct mdu_kept_byte *kept;
    struct mdu_allowed *allowed;
    size_t kept_count, allowed_count;
    uint32_t first_gate;
    bool picks_digits; /* as mdu_picks_digits says */
    struct {
        bool is_late;          /* as in mdu_float_request */
        unsigned further_bits; /* of a quotient or a root, beyond those that rounding needs */
        bool is_asked;         /* some operation has read those */
    } forms;

    mdu_state **waiting;
    size_t waiting_count;
    mdu_case *cases;
    size_t case_count;
} mdu_prover;

/* state.c. An input's tag is its cell plus 1, or 0 if it is no unset byte. */
mdu_byte mdu_byte_of(unsigned number);
mdu_byte mdu_byte_choice(mdu_circuit *c, mdu_bit selector, mdu_byte then, mdu_byte otherwise);
mdu_byte mdu_unset_byte(mdu_prover *p, uint32_t cell);
int32_t mdu_plain_bits(const mdu_bit *bits, unsigned count);
mdu_spot mdu_register_spot(const mdu_state *s, unsigned n);
int32_t mdu_plain_register(const mdu_state *s, unsigned n);
void mdu_set_register(mdu_state *s, unsigned n, unsigned value);
void mdu_count_register(mdu_prover *p, mdu_state *s, unsigned n, bool down);

mdu_state *mdu_state_copy(mdu_prover *p, const mdu_state *s);
void mdu_state_free(mdu_prover *p, mdu_state *s);

/* `s` takes in the inputs of `other`, which has the same P, X, program counter and chips' timing.
 */
void mdu_state_merge(mdu_prover *p, mdu_state *s, const mdu_state *other);

/* These never reach the MDU. They are false if the address can be too many different ones. */
bool mdu_spot_read(mdu_prover *p, const mdu_state *s, mdu_byte *byte, const mdu_spot *spot);
bool mdu_spot_write(mdu_prover *p, mdu_state *s, const mdu_spot *spot, mdu_byte byte);
bool mdu_spot_may_be_chips(const mdu_prover *p, const mdu_spot *spot);

/* NULL if neither the contract nor the routine has stored there. */
mdu_stored *mdu_stored_at(const mdu_state *s, uint32_t folded);

/* step.c */
typedef enum {
    MDU_STEP_DONE,
    MDU_STEP_BRANCHES, /* to `target` if `condition`; it has gone on as if not */
    MDU_STEP_FAILS,    /* it is idle, illegal or a hazard */
    MDU_STEP_NEEDS, /* it has done nothing, since `cell` and the `cells` - 1 next are not plain */
    MDU_STEP_STUCK
} mdu_step_end;

typedef struct {
    mdu_step_end end;
    unsigned cycles, target, cells;
    uint32_t cell;
    mdu_bit condition;
    bool may_repeat;
    const char *obstacle; /* "uses the counter" */
} mdu_step;

/* One instruction. X and R(P) must be plain. */
mdu_step mdu_take_step(mdu_prover *p, mdu_state *s);

/*
 * chips.c: one access, in that cycle of the instruction. A control word is plain. Returns the cell
 * that it has reached, or 0 for a hazard.
 */
uint32_t mdu_reach_chips(mdu_prover *p, mdu_state *s, unsigned reg, bool write, mdu_byte *byte,
                         unsigned cycle);

/* explore.c: follows the waiting states to their ends, and adds the cases. */
void mdu_explore(mdu_prover *p);
void mdu_set_waiting(mdu_prover *p, mdu_state *s);
mdu_case *mdu_add_case(mdu_prover *p, mdu_bit care, mdu_bit wrong);

/* start.c: the inputs and the unset state; and then the states that a call starts in. */
void mdu_choose_unknowns(mdu_prover *p);
void mdu_start_call(mdu_prover *p);

/* against.c: once our routine has been explored. It sets `answers`. */
void mdu_follow_the_other(mdu_prover *p);

/* judge.c: makes the question of a case that has returned. */
void mdu_judge_return(mdu_prover *p, mdu_case *end);

/* Goes through the `expect` lines on a state that has not run, to give up on what it cannot take.
 */
void mdu_try_the_contract(mdu_prover *p, mdu_state *s);

/* clock.c */
void mdu_clock_merge(mdu_prover *p, mdu_clock *clock, mdu_bit selector, const mdu_clock *other);
uint64_t mdu_clock_span(const mdu_clock *clock);
bool mdu_may_pass_the_limit(const mdu_prover *p, const mdu_state *s);
mdu_word mdu_clock_slack(mdu_prover *p, const mdu_clock *clock, bool below_most);
mdu_word mdu_cycles_of(mdu_prover *p, const mdu_case *end);
uint64_t mdu_cycles_bound(const mdu_case *end, bool most);

/*
 * witness.c. Makes the call of a lane on the scalar engine, with the unset state that these bits
 * rest on there. If it fails, that ends the proof.
 */
void mdu_try_lane(mdu_prover *p, mdu_given *call, int lane, const mdu_bit *bits, size_t count);

/* The same for a lane in which this bit says that the call fails. If it returns, it did not. */
void mdu_try_failing_lane(mdu_prover *p, int lane, mdu_bit fails);

/* The call of a lane within a case, whose outputs and cycles the scalar engine must confirm. */
uint64_t mdu_confirm_lane(mdu_prover *p, mdu_given *call, const mdu_case *end, int lane);
uint64_t mdu_slack_in(mdu_prover *p, const mdu_case *end, bool most, int lane);

#endif
