/*
 * Every limit of the proof engine, as `NAME = value, unit: reason`. None bears on whether an answer
 * is right, only on whether one comes and when. A conflict is the solver's unit of work, and "for
 * each effort" means that the limit grows with the round (see MDU_EFFORT_GROWTH).
 */
#ifndef MDU_VERIFY_ENGINES_PROOF_WORK_LIMITS_H
#define MDU_VERIFY_ENGINES_PROOF_WORK_LIMITS_H

/* Sizes. To pass one leaves the proof undecided. */
enum {
    MDU_MAX_WORK_BYTES = 600 << 20, /* bytes, without the solver's: a small machine has them */
    MDU_MAX_GATES = 1500000,       /* gates: each takes about 200 bytes with its simulated values */
    MDU_MAX_SOLVER_GATES = 300000, /* gates in one solver: about 300 MB there */
    MDU_MAX_PATH_DEPTH = 2000,     /* branches behind one path: each is a frame of the C stack */
    MDU_MAX_CASES = 8192,          /* ways for a call to end: each takes a proof of its own */
    MDU_MAX_WAITING = 4096,        /* states: they are searched in a list at each jump */
    MDU_MAX_POINTS = 4096,         /* jump targets, by chain of calls: a rank must fit 16 bits */
    MDU_MAX_EDGES = 4 * MDU_MAX_POINTS, /* jumps between those: most points have two */
    MDU_MAX_SPLIT_VALUES = 300,   /* values of what must be plain: a table of 256, and some more */
    MDU_SPLIT_CONFLICTS = 100000, /* conflicts for each of those: there is no other way on */
    MDU_MAX_OPEN_BITS = 11, /* unknown bits of another address: each doubles the access's gates */
    MDU_MAX_OPERAND_BITS = 200,     /* bits for isqrt() and tobcd(): the digits must fit a word */
    MDU_GROUP_BACKGROUNDS = 1 << 16 /* backgrounds to try: one in 256 may set the group latch */
};

/*
 * CaDiCaL ends the process if it is refused memory, since C cannot catch what it throws. So it goes
 * on only while the system would give it as much as it may want next, by these generous estimates.
 */
enum {
    MDU_SOLVER_BYTES = 1 << 20,       /* bytes that any solver may want: it starts with far fewer */
    MDU_SOLVER_BYTES_PER_GATE = 1024, /* bytes: its clauses, and a copy as they are compacted */
    MDU_SOLVER_BYTES_PER_POLL = 1024, /* bytes learnt and kept in the ten conflicts between polls */
    MDU_SOLVER_MAX_POLLS = 1 << 18, /* polls that count: it forgets as much as it learns by then */
    MDU_SPARE_BYTES = 4 << 20       /* bytes to ask for beyond the need, so as to ask seldom */
};

/* A proof as a whole. */
enum {
    MDU_DEFAULT_PROOF_SECONDS = 120,    /* seconds: ten times the slowest usual divide */
    MDU_MAX_PROOF_SECONDS = 1000000000, /* seconds: their nanoseconds must fit 64 bits */
    MDU_FIRST_SAMPLE = 1 << 16,         /* inputs that are run first, for the warnings: a moment */
    MDU_MAX_BITS_TO_RUN = 32,  /* bits of input to run if undecided: as many as a plain run's */
    MDU_EFFORT_GROWTH = 4,     /* times a round: all earlier rounds cost a third of the last */
    MDU_MAX_EFFORT_BITS = 40,  /* bits of the effort: its products must fit 64 */
    MDU_CALLS_TO_COMPARE = 32, /* calls that test the model on the scalar engine: a moment */
    MDU_RARE_CALLS = 64,       /* calls into rare code, for the warnings: each costs a question */
    MDU_RARE_CALL_CONFLICTS = 2000, /* conflicts for each: a warning is not worth a long wait */
    MDU_BOUND_CONFLICTS = 2000,     /* conflicts to reach a bound on cycles at once: most do */
    MDU_GATES_PER_THREAD = 100000, /* gates that a thread counts for besides: its solvers' memory */
    MDU_NS_BETWEEN_POLLS = 20000000,    /* nanoseconds, while threads work: Ctrl-C seems prompt */
    MDU_GATES_BETWEEN_CHECKS = 1 << 14, /* gates between looks at the clock: a few ms */
    MDU_PATHS_BETWEEN_CHECKS = 4096     /* operations on paths, likewise */
};

/* Following the routine. */
enum {
    MDU_MAX_KEPT_APART = 1200,  /* states at a point, before they must meet: 32 by 32 turns fit */
    MDU_MAX_RETURNS_APART = 80, /* returns, before a group's are merged: 64 turns fit */
    MDU_FAR_APART = 160,     /* cycles between paths that did other work: more than a loop's turn */
    MDU_MAX_CALL_DEPTH = 16, /* nested calls to tell apart: recursion must end as a loop */
    MDU_MAX_SKIPPED_BYTES = 16, /* bytes that a return may skip: a few inline operands */
    MDU_LOOP_DEPTHS = 8,        /* nested loops to tell apart: each adds to every state */
    MDU_LONG_LOOP = 512,        /* turns before an input is run: the loop may never end */
    MDU_BUSY_LOOP = 100,        /* turns of all states, after which a loop is asked about less */
    MDU_TURNS_PER_CHECK = 80, /* turns that test nothing new, for one question: they are counted */
    MDU_BUSY_TURNS_PER_CHECK = 8,     /* turns of a busy loop, likewise */
    MDU_LOOP_CONFLICTS = 300,         /* conflicts for that question: one more turn does no harm */
    MDU_LOOP_CONFLICTS_PER_TURN = 20, /* more for each turn so far, so that a loop ends at last */
    MDU_SPARE_TURNS = 200,       /* states to follow in a stale order: they may find more edges */
    MDU_SPARE_PATH_NODES = 5000, /* nodes of their paths: in such an order those do not meet */
    MDU_MANY_WAYS_OUT = 36, /* of a loop, that are merged as they come: shifts of 32 bits fit */
    MDU_MAX_NODES_APART = 100000, /* nodes of paths, before all counts of turns must meet */
    MDU_NARROWING_CONFLICTS =
        300,                  /* conflicts to show that `where` fixes a bit: a bound does at once */
    MDU_MAX_LOOPS_APART = 3,  /* loops in a row with no fixed count, likewise: a divide has three */
    MDU_MAX_DIGITS_BITS = 72, /* bits of a value kept in decimal: its top digit is only a sign */
    MDU_MIN_DIGIT_TERMS = 3,  /* terms of a sum of digits: two are a quotient and a remainder */
    MDU_FURTHER_BITS = 8, /* bits of a quotient that rounding does not need: the rest of a byte */
    MDU_OPERATIONS_TO_RELATE = 12, /* latest operations: each pair costs a comparison */
    MDU_SHORT_COMPUTATION = 700    /* gates: a few sums of wide numbers, but no product */
};

/* Simulation, and the search for inputs within a focus. */
enum {
    MDU_TEST_LANES = 6,   /* lanes without the short cuts: so few that they miss most faults */
    MDU_FRESH_ROUNDS = 6, /* draws before the solver is asked: they cost less than it does */
    MDU_WALK_ROUNDS = 24, /* random steps from a few inputs: enough to tell the lanes apart */
    MDU_GATES_PER_CONFLICT = 4000, /* gates simulated in the time of a conflict: to weigh both */
    MDU_MAX_WEIGHED_CONFLICTS = 40000, /* conflicts that count in that: a few seconds */
    MDU_FIRST_TRY_CONFLICTS = 500,     /* conflicts before any other way: most need no more */
    MDU_WIDE_OPERAND = 12,  /* bits of an input worth guessing: the solver manages fewer */
    MDU_OPERAND_GUESSES = 3 /* guesses of each: one may leave no solution */
};

/* The methods. */
enum {
    MDU_QUICK_CONFLICTS = 1000, /* conflicts for each effort, first: sums and drivers need fewer */
    MDU_THOROUGH_CONFLICTS = 10000, /* conflicts for each effort, last: about as the others cost */

    MDU_ALGEBRA_MAX_EFFORT = 16,  /* effort: beyond it only the questions grow dearer */
    MDU_ALGEBRA_BITS = 64,        /* bits of a product: a coefficient is a uint64_t */
    MDU_ALGEBRA_MIN_BITS = 6,     /* bits of a product: below them the solver needs no help */
    MDU_ALGEBRA_DEGREE = 12,      /* gates in a term: more means that carries have not cancelled */
    MDU_ALGEBRA_TERMS = 100000,   /* terms: likewise, since a 32 by 32 product has thousands */
    MDU_ALGEBRA_CHAIN_BITS = 16,  /* bits of a term's hash: about a chain for each term */
    MDU_ALGEBRA_CONFLICTS = 150,  /* conflicts for each effort, about a carry: there are many */
    MDU_OPERAND_CONFLICTS = 3000, /* likewise about a bit of an operand: it has been normalized */
    MDU_ALGEBRA_HARD_QUESTIONS = 64, /* such questions left open: then more effort is needed */
    MDU_ALGEBRA_WRONG_GUESSES = 400, /* that find an input: each has all gates simulated again */

    MDU_ESTIMATE_BITS = 66,       /* bits of a dividend or a divisor: the weights must fit 256 */
    MDU_ESTIMATE_ERROR_BITS = 4,  /* bits of its error: no routine corrects by more than 16 */
    MDU_ESTIMATE_CHOICES = 4,     /* corrections to look behind: each doubles the candidates */
    MDU_ESTIMATE_CONFLICTS = 500, /* conflicts for each effort, that a sum cannot overflow */

    MDU_RARE_PATH_CONFLICTS = 2400, /* conflicts for each effort, to take one: most are easy */
    MDU_RARE_HARD_PATHS = 6,        /* paths left open, for each effort: the rest will be alike */
    MDU_RARE_SAMPLED_GATES = 60000000, /* gates simulated for one, for each effort: under 1 s */
    MDU_RARE_GATES = 150000000, /* likewise for all paths: the other methods must get their turn */
    MDU_RARE_PATH_ROUNDS = 100, /* simulations of the goal that one path counts for in that */

    MDU_SWEEP_MAX_EFFORT = 16,         /* effort: beyond it the routine is not like a reference */
    MDU_SWEEP_CONFLICTS = 3000,        /* conflicts for each effort, for a pair: one step's adder */
    MDU_SWEEP_LEMMA_CONFLICTS = 20000, /* likewise for a lemma: all later steps need it */
    MDU_SWEEP_MERGED_CONFLICTS = 30000,   /* likewise for the goal, if all merged: little is left */
    MDU_SWEEP_CONSTANT_CONFLICTS = 1000,  /* likewise for a leading zero: it rests on few bits */
    MDU_SWEEP_ASSUMPTION_CONFLICTS = 300, /* conflicts at first for one: a false one is easy */
    MDU_SWEEP_CANDIDATES = 6,      /* bits that a gate is compared with: each costs questions */
    MDU_SWEEP_RARITY = 32,         /* lanes for each that differs: rarer bits agree by chance */
    MDU_SWEEP_HARD_QUESTIONS = 8,  /* questions left open, for each effort: later steps need them */
    MDU_SWEEP_WRONG_GUESSES = 4000 /* pairs that differ, for each effort: each is cheap */
};

#endif
