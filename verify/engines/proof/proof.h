/*
 * The proof engine: it decides a contract for all inputs and all unset state at once.
 *
 * It follows the routine on formulas and holds each way that a call can end to the contract
 * (execute/), and asks whether any input breaks it there (decide/). The formulas are gates
 * (circuit/), within the time and memory of work/. docs/proofs.md has the method.
 */
#ifndef MDU_VERIFY_ENGINES_PROOF_PROOF_H
#define MDU_VERIFY_ENGINES_PROOF_PROOF_H

#include "verify/engines/proof/work/log.h"
#include "verify/engines/scalar/scalar.h"

enum {
    MDU_PROOF_OBSTACLE_SIZE = 512
};

typedef struct {
    mdu_scalar *scalar; /* with the task and the poll */
    uint64_t deadline_ns;
    unsigned threads;        /* 0 stands for 1 */
    size_t *open_cases;      /* if not NULL, it is kept up to date for the poll */
    bool without_short_cuts; /* for tests: simulation and plain SAT are not tried first */
    /* After a proof, hears of calls that take rare paths. It may be NULL, and may use `scalar`. */
    void (*rare_call)(void *context, const mdu_given *call);
    mdu_log_fn *log; /* may be NULL */
    void *context;   /* for both */
} mdu_proof_request;

typedef enum {
    MDU_FOUND_NO_ANSWER,
    MDU_FOUND_RIGHT,
    MDU_FOUND_FAILURE,      /* `failure` fails on the scalar engine, or has no value there */
    MDU_FOUND_NO_INPUT,     /* `where` leaves none */
    MDU_FOUND_DISAGREEMENT, /* of two parts of the verifier, so that nothing may pass the routine */
    MDU_FOUND_RESULTS_RIGHT, /* but the search for the best and worst cycles is unfinished */
    MDU_FINDINGS
} mdu_finding;

typedef struct {
    mdu_finding finding;
    mdu_given failure, extreme[2]; /* the best call, and the worst */
    uint64_t cycles[2]; /* theirs; or for MDU_FOUND_RESULTS_RIGHT, bounds that no call passes */
    char obstacle[MDU_PROOF_OBSTACLE_SIZE];
} mdu_proof_result;

void mdu_prove(mdu_proof_result *result, const mdu_proof_request *request);

#endif
