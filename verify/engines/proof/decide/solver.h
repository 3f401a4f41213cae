/* CaDiCaL, asked about bits of the circuit. It is told of a gate when a question first needs it. */
#ifndef MDU_VERIFY_ENGINES_PROOF_DECIDE_SOLVER_H
#define MDU_VERIFY_ENGINES_PROOF_DECIDE_SOLVER_H

#include "verify/engines/proof/circuit/circuit.h"

/* To the question whether something can be true. */
typedef enum {
    MDU_OPEN,
    MDU_NEVER,
    MDU_FOUND
} mdu_answer;

/* Ends an attempt with its answer, and returns that. */
mdu_answer mdu_log_answer(mdu_log *log, mdu_answer answer);

typedef enum {
    MDU_ONE_QUESTION,
    MDU_MANY_QUESTIONS
} mdu_solver_use;

#define MDU_NO_LIMIT UINT64_MAX
#define MDU_SOLVER_DISAGREES "the solver and simulation disagree, which is a fault in libmdu"

typedef struct mdu_solver mdu_solver;

/*
 * The boundary's leaves are free, as if they were inputs. That keeps MDU_NEVER true of the whole
 * circuit, but what such a solver finds may be no real input.
 */
mdu_solver *mdu_solver_new(mdu_circuit *c, mdu_boundary boundary, mdu_solver_use use);
void mdu_solver_free(mdu_solver *solver);

/* The boundaries of a solver that knows all, and of one that leaves the operations' results free.
 */
#define MDU_WHOLE_CIRCUIT ((mdu_boundary){NULL, NULL})
mdu_boundary mdu_without_operations(const mdu_circuit *c);

void mdu_solver_require(mdu_solver *solver, mdu_bit bit);
void mdu_solver_equate(mdu_solver *solver, mdu_bit x, mdu_bit y);

/* Whether both can be true, with all that is required. MDU_OPEN after that many conflicts. */
mdu_answer mdu_solve(mdu_solver *solver, mdu_bit x, mdu_bit y, uint64_t conflicts);

/*
 * Whether all that is required can be met with these bits true as well. It gives up any one or two
 * of them that stand in the way, and never says MDU_NEVER. It overwrites `guesses`.
 */
mdu_answer mdu_solve_with_guesses(mdu_solver *solver, mdu_bit *guesses, size_t count,
                                  uint64_t conflicts);

/* Straight after MDU_FOUND: the inputs that the solver knows, and the value of a bit that it does.
 */
const mdu_list *mdu_solver_inputs(const mdu_solver *solver);
bool mdu_solver_value(const mdu_solver *solver, mdu_bit bit);

/* Tells it of a bit, so that the bit has a value in what it finds. */
void mdu_solver_mention(mdu_solver *solver, mdu_bit bit);

#endif
