/*
 * Checks an 1802 routine against its contract, on every input or on a sample.
 *
 *     mdu_contracts_new(&contracts, image, NULL, NULL, NULL);   // the source's `;@` lines
 *     mdu_verifier_new(&verifier, contracts, 0, NULL, NULL);
 *     mdu_verifier_run(verifier, &tally, 0, UINT64_MAX);
 *     if (mdu_verifier_verdict(verifier, &tally) == MDU_VERDICT_FAIL)
 *         mdu_verifier_replay(verifier, &call, tally.failed_at[0], NULL);
 *
 * Inputs have a fixed order, and an index names one. No result depends on the engine, the number
 * of threads or the instruction set.
 */
#ifndef MDU_VERIFY_H
#define MDU_VERIFY_H

#include <mdu/board.h>
#include <mdu/diagnostics.h>
#include <mdu/image.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct mdu_contracts mdu_contracts;

/*
 * Reads the contracts in the file at `path`, or for NULL those in the image's source files.
 * `lines` is NULL, or more lines with NULL after the last. They are added to every contract, or
 * after an `entry` line to those with that entry, and the others are then dropped. If they go on to
 * declare an `in` or an `out`, or no contract has that entry, they are a contract of their own.
 * Those that wire the board serve every contract, and override its own. The image must outlive the
 * result, which is NULL after an error.
 */
MDU_API mdu_status mdu_contracts_new(mdu_contracts **contracts, const mdu_image *image,
                                     const char *path, const char *const *lines,
                                     const mdu_diagnostics *diagnostics);

/*
 * The same for `count` programs, into as many results. Of several, each takes from the file and
 * from `lines` the contracts whose entry it has a byte at, and its result is NULL if there are
 * none. A contract that is for no program is an error.
 */
MDU_API mdu_status mdu_contracts_new_for_each(mdu_contracts **contracts,
                                              const mdu_image *const *images, size_t count,
                                              const char *path, const char *const *lines,
                                              const mdu_diagnostics *diagnostics);
MDU_API void mdu_contracts_free(mdu_contracts *contracts);
MDU_API size_t mdu_contracts_count(const mdu_contracts *contracts);

/*
 * Makes a routine of another program the reference for every contract: it gets the same inputs and
 * unset state, and outputs of the same name must have the same bits. `entry` is an address or a
 * symbol there, or NULL for each contract's own. `path` is NULL, or a contract file that says how
 * to call it. The image must outlive the contracts. Call this once, before any verifier is made.
 */
MDU_API mdu_status mdu_contracts_against(mdu_contracts *contracts, const mdu_image *image,
                                         const char *entry, const char *path,
                                         const mdu_diagnostics *diagnostics);

typedef enum {
    MDU_ENGINE_LANES = 0, /* many inputs in lock step */
    MDU_ENGINE_SCALAR = 1 /* one at a time, on mdu_cpu */
} mdu_engine;

/*
 * Says what the outputs should be. Both arrays are in the contract's order, with a signed input
 * extended to 64 bits. `outputs` arrives holding the routine's, so one that is left alone passes.
 * It is called from every thread of the run, and may be asked about an input more than once.
 */
typedef void mdu_reference_fn(void *context, uint64_t *outputs, const uint64_t *inputs);

/* Called about ten times a second, on the caller's thread. False ends the run. */
typedef bool mdu_progress_fn(void *context, uint64_t done, uint64_t total);

#define MDU_MAX_THREADS 256

/* Zero it, then set what you need. A NULL pointer to one means all zeros. */
typedef struct {
    /*
     * The contract's lines, such as `mdu 2`, fill the fields that are 0. A `cpu` line holds
     * whatever is here, since 0 is a processor too; `lines` can override it.
     */
    mdu_board_config board;
    mdu_engine engine;
    unsigned threads; /* 0 for one on each core */
    bool keep_going;  /* past the first input that fails */
    bool exhaustive;  /* even beyond 2^32 inputs */
    uint64_t samples; /* if not 0, that many inputs drawn from the seed */
    uint64_t seed;
    mdu_reference_fn *reference; /* beside the `expect` lines, or in their place */
    mdu_progress_fn *progress;
    void *context; /* for both */
    uint64_t reserved[8];
} mdu_verify_options;

typedef struct mdu_verifier mdu_verifier;

/*
 * Prepares contract number `which`. The contracts, and the context of `diagnostics`, must outlive
 * the result, which is NULL after an error.
 */
MDU_API mdu_status mdu_verifier_new(mdu_verifier **verifier, const mdu_contracts *contracts,
                                    size_t which, const mdu_verify_options *options,
                                    const mdu_diagnostics *diagnostics);

/*
 * The same, to look at single calls. It does not search all inputs for those that `where` keeps: if
 * they are not soon found, the plan has 64 backgrounds, which is at least as many as a run's.
 */
MDU_API mdu_status mdu_verifier_new_for_one(mdu_verifier **verifier, const mdu_contracts *contracts,
                                            size_t which, const mdu_verify_options *options,
                                            const mdu_diagnostics *diagnostics);
MDU_API void mdu_verifier_free(mdu_verifier *verifier);

/* Later releases may add fields at the end. */
typedef struct {
    const char *name; /* the entry, as the contract writes it */
    uint16_t entry;
    bool exhaustive;
    uint64_t indices;     /* inputs, with those that `where` leaves out */
    unsigned backgrounds; /* for each input */
    uint64_t fingerprint; /* of the image, the contract, and the options that change a result */
    /* Where the verifier put R2, the caller and its own SCRT helpers; -1 for what it did not. */
    int32_t stack, caller, helpers;
    /* What may leave inputs out: a `where` line; the `range` of a float that takes both signs. */
    bool has_where, has_range_gap;
    bool has_known;         /* so runs and proofs leave out the inputs that it names */
    mdu_board_config board; /* that of the options, with the contract's lines */
} mdu_verify_plan;

MDU_API const mdu_verify_plan *mdu_verifier_plan(const mdu_verifier *verifier);

#define MDU_TALLY_FAILURES 16
#define MDU_TALLY_BINS 16

/* In `changed`, bit 2n is Rn.0 and bit 2n + 1 is Rn.1. These bits follow. */
enum {
    MDU_CHANGED_D = 32,
    MDU_CHANGED_DF = 33,
    MDU_CHANGED_Q = 34,
    MDU_CHANGED_X = 35,
    MDU_CHANGED_IE = 36 /* only where the contract has IE in an `in`, `set` or `out` */
};

/*
 * A run that has no other failure may find one outside the order of inputs: for a value of unset
 * state, or among the inputs that a sample left out. Its "index" is at least this, and serves only
 * to replay it.
 */
#define MDU_NO_INDEX ((uint64_t)1 << 60)

/* What a run found. All zeros is a run of no inputs. */
typedef struct {
    uint64_t inputs, failures;
    uint64_t failed_at[MDU_TALLY_FAILURES]; /* the first indices that failed */
    /* The calls that returned, right or wrong. From here to `stack_bytes`, all is about them. */
    uint64_t calls;
    uint64_t total_cycles, min_cycles, max_cycles;
    uint64_t min_at, max_at; /* the first index that gave each */
    /* Bin i counts the calls whose cycles >> bin_shift are (min_cycles >> bin_shift) + i. */
    uint64_t bins[MDU_TALLY_BINS];
    uint64_t changed;
    unsigned bin_shift;
    unsigned stack_bytes; /* the deepest store, from R2 at the entry down */
    bool interrupted;     /* `progress` ended the run */
    uint64_t reserved[8]; /* the library's own */
} mdu_tally;

/*
 * Checks `count` indices from `first`, or as many as there are. A failing input is no error: the
 * tally has it. MDU_ERR_ARGUMENT if an expression has no value for some input, or if a call does
 * not give the same result again, as with a reference that changes its answer.
 */
MDU_API mdu_status mdu_verifier_run(mdu_verifier *verifier, mdu_tally *tally, uint64_t first,
                                    uint64_t count);

/* Adds the tally of other indices. */
MDU_API void mdu_tally_join(mdu_tally *tally, const mdu_tally *other);

typedef enum {
    MDU_VERDICT_PASS = 0, /* every index of the plan has run once, and none failed */
    MDU_VERDICT_FAIL = 1,
    MDU_VERDICT_INCOMPLETE = 2 /* no failure, but it was interrupted or has not run them all */
} mdu_verdict;

/* For the tally of a run, or of several that have been joined. */
MDU_API mdu_verdict mdu_verifier_verdict(const mdu_verifier *verifier, const mdu_tally *tally);

/* Later releases may add fields at the end, and kinds. */
typedef struct {
    const char *kind;    /* "unset", "interrupt" and so on, as in the manual */
    const char *message; /* says what to change */
    const char *given;   /* a call that shows it, for mdu_verifier_give; or NULL */
    /* The source of the instruction that the message names first; NULL if there is none. */
    const char *file;
    unsigned long line;
} mdu_warning;

/*
 * The warnings of all this verifier's runs so far, sorted by kind and message, with `which`
 * counting from 0. NULL after the last. Each lasts until the next run.
 */
MDU_API const mdu_warning *mdu_verifier_warning(const mdu_verifier *verifier, size_t which);

/* Likewise, each hint: advice about a routine that passes, which is no warning. */
MDU_API const char *mdu_verifier_hint(const mdu_verifier *verifier, size_t which);

/*
 * Likewise, each reason for which the lane engine has left inputs to the far slower scalar one, and
 * in *count how many. NULL after the last.
 */
MDU_API const char *mdu_verifier_slow_inputs(const mdu_verifier *verifier, uint64_t *count,
                                             size_t which);

/*
 * Reads one call from text such as "a=5, R9.0=0xFF": every input, and any state that the contract
 * leaves unset. *index, which is at least MDU_NO_INDEX, stands for it until the next one is given.
 */
MDU_API mdu_status mdu_verifier_give(mdu_verifier *verifier, uint64_t *index, const char *text,
                                     const mdu_diagnostics *diagnostics);

/* As mdu_verifier_run, for one index and nothing beside it, or for a call that was given. */
MDU_API mdu_status mdu_verifier_run_one(mdu_verifier *verifier, mdu_tally *tally, uint64_t index);

typedef enum {
    MDU_CALL_PASSED = 0,
    MDU_CALL_LEFT_OUT = 1, /* by `where` */
    MDU_CALL_EXPECT = 2,   /* or the reference */
    MDU_CALL_KEEPS = 3,
    MDU_CALL_WRITES = 4,
    MDU_CALL_NO_RETURN = 5,
    MDU_CALL_ILLEGAL = 6,
    MDU_CALL_HAZARD = 7,
    MDU_CALL_DIFFERS = 8 /* from the other routine */
} mdu_call_outcome;

/* For text, `hex` is its bytes, as in "34 32 00". For a real that no output holds, it is empty. */
typedef struct {
    const char *name;
    const char *hex; /* as its place holds it, such as "0xFFFB"; with a sign if it has no place */
    const char *decimal;
} mdu_value;

/* Later releases may add fields at the end. */
typedef struct {
    mdu_call_outcome outcome;
    size_t input_count, output_count;
    const mdu_value *inputs, *outputs; /* without a return, the outputs as they stood */
    /* The contract's line that failed. `text` is NULL if none did, `file` if it has no file. */
    const char *text, *file;
    unsigned long line;
    const mdu_value *got, *expected; /* both NULL unless two values should have been equal */
    const char *message;             /* what else there is to say; may be empty */
    const char *given;               /* the call, for mdu_verifier_give */
    size_t let_count;                /* those that a failed `expect` reads, and that have a value */
    const mdu_value *lets;
    const char *source_file; /* as a warning's `file` and `line`, for `message` */
    unsigned long source_line;
    bool is_known; /* a `known` line names its input, so no tally counts its failure */
} mdu_call;

/* Either may be NULL. */
typedef struct {
    /*
     * At the start, and after each instruction, the caller's and the helpers' too. `code` is its
     * first 4 bytes; NULL at the start, and after the cycle of an interrupt.
     */
    void (*instruction)(void *context, const mdu_cpu *cpu, const uint8_t *code);
    mdu_event_fn *access; /* of the MDU, before its instruction is reported */
    void *context;
} mdu_tracer;

/*
 * Calls the routine with one input, on the first of its backgrounds that fails, if any does.
 * *call lasts until the next replay. `tracer` may be NULL. MDU_ERR_ARGUMENT if there is no such
 * index, or an expression has no value for it. `progress` is asked only during a call of more than
 * 2^24 instructions, and if it ends the replay the status is MDU_ERR_LIMIT.
 */
MDU_API mdu_status mdu_verifier_replay(mdu_verifier *verifier, const mdu_call **call,
                                       uint64_t index, const mdu_tracer *tracer);

typedef struct {
    uint16_t address;
    char instruction[32]; /* as mdu_disassemble writes it */
    const char *file;     /* NULL if the image has no source for it */
    unsigned long line;
    unsigned long folded; /* for a call that stands for instructions of its subroutine, how many */
    uint64_t reserved[4];
} mdu_why;

#define MDU_ANY_DEPTH 0xFFFFFFFFU

/*
 * For an input that fails, the instructions that made the wrong bits of its output, or that last
 * changed the place that was to be kept; each once, in the order in which they ran. Calls deeper
 * than `depth`, from 0 to 3, are folded; with MDU_ANY_DEPTH, only as far as a short list needs. It
 * replays the input, with those errors. The list lasts until the next such call.
 */
MDU_API mdu_status mdu_verifier_why(mdu_verifier *verifier, const mdu_why **lines, size_t *count,
                                    uint64_t index, unsigned depth);

/*
 * The bytes of the instructions that the call at `index` runs, and of all that their branches and
 * calls lead to. SCRT's helpers and data do not count. It replays that call.
 */
MDU_API mdu_status mdu_verifier_code_size(mdu_verifier *verifier, size_t *bytes, uint64_t index);

/*
 * What all this verifier's runs have found so far. `which` counts from 0, and the result is NULL
 * after the last. Each result lasts until the same function's next call. Later releases may add
 * fields at the end of these structs.
 */
typedef struct {
    const char *name;
    bool has_value;          /* some call has returned */
    double min, max;         /* a NaN counts as above infinity */
    uint64_t min_at, max_at; /* the first index that gave each */
} mdu_measure;

MDU_API const mdu_measure *mdu_verifier_measure(mdu_verifier *verifier, size_t which);

/* With `keep_going`: the failures, by the first line that each breaks. */
typedef struct {
    const char *text, *file; /* for a cause that has no line, words in brackets and NULL */
    unsigned long line;
    uint64_t failures;
    unsigned order; /* the same in every run of the contract; 0 is for calls that did not return */
} mdu_broken_line;

MDU_API const mdu_broken_line *mdu_verifier_broken_line(mdu_verifier *verifier, size_t which);

/* The other routine's, over the inputs on which both returned. NULL if there is no such routine. */
typedef struct {
    const char *name;
    uint16_t entry;
    uint64_t calls, total, min, max;
} mdu_cycles;

MDU_API const mdu_cycles *mdu_verifier_against(mdu_verifier *verifier);

enum {
    MDU_WAY_TAKEN = 1,
    MDU_WAY_NOT_TAKEN = 2
};

typedef struct {
    uint16_t address;
    unsigned ways;                /* as a set; 0 unless it is a conditional branch or skip */
    uint64_t runs, cycles, taken; /* only for a profile */
    uint16_t program_counters;    /* likewise: bit n is set if it ran with P = n */
    int32_t callee;               /* what a SCAL or a call of SCRT names; else -1 */
} mdu_instruction;

/* Has later runs count every instruction. Without it, only a sample's branches are noted. */
MDU_API mdu_status mdu_verifier_profile(mdu_verifier *verifier);

/* The first at or above an address. They are exact if each run went to its end, and all returned.
 */
MDU_API const mdu_instruction *mdu_verifier_instruction(mdu_verifier *verifier, uint32_t from);

typedef enum {
    MDU_PROOF_UNDECIDED = 0,
    MDU_PROOF_PROVED = 1,        /* for every input, and every value of unset state */
    MDU_PROOF_REFUTED = 2,       /* by a call that has failed on the scalar engine */
    MDU_PROOF_RAN = 3,           /* the solver gave up on at most 2^32 inputs, so they were run */
    MDU_PROOF_PROVED_RESULTS = 4 /* as if proved, but the cycles are only bounded */
} mdu_proof_outcome;

/* Later releases may add fields at the end. */
typedef struct {
    mdu_proof_outcome outcome;
    const char *space;    /* the number of inputs before `where`, in decimal */
    const char *obstacle; /* what stopped the solver; else empty */
    uint64_t sampled;     /* the inputs that were run first, for the warnings */
    /*
     * For MDU_PROOF_RAN, that of the run. Otherwise only these count: `interrupted`; `failures` and
     * failed_at[0]; and once proved, the exact `min_cycles` and `max_cycles`, with `min_at` and
     * `max_at`, and the sample's `changed` and `stack_bytes`. Its indices may serve only for
     * mdu_verifier_replay.
     */
    mdu_tally tally;
    uint64_t min_cycle_bound,
        max_cycle_bound; /* for MDU_PROOF_PROVED_RESULTS: no call passes them */
} mdu_proof;

/* False if the library was built without the solver, and so mdu_verifier_prove is an error. */
MDU_API bool mdu_can_prove(void);

/*
 * Decides the contract without running every input, and gives the solver `seconds`, or for 0, 120.
 * *proof and its indices last until the next proof. While the solver works, `progress` gets 0 for
 * both counts. Errors and warnings are as in a run. A verifier from mdu_verifier_new_for_one will
 * do, and does not need `where` to keep any input of a sample.
 */
MDU_API mdu_status mdu_verifier_prove(mdu_verifier *verifier, const mdu_proof **proof,
                                      double seconds);

/*
 * Seeks a failure among the inputs of each `known` line, and warns of a line that has none. After
 * mdu_verifier_prove, it does so with the solver. *index replays the first, and is 0 if none was
 * found. MDU_ERR_LIMIT if `progress` ended it.
 */
MDU_API mdu_status mdu_verifier_find_known(mdu_verifier *verifier, uint64_t *index);

/* For `progress` during a proof: the ways for a call to end that are yet to be decided, or 0. */
MDU_API size_t mdu_verifier_open_cases(const mdu_verifier *verifier);

#ifdef __cplusplus
}
#endif

#endif
