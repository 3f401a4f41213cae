/* What a routine does on the samples of some operands, and how well a formula fits that. */
#ifndef MDU_VERIFY_DRAFT_FIT_H
#define MDU_VERIFY_DRAFT_FIT_H

#include "verify/draft/operands.h"

/* By byte or register, and then by sample. */
typedef struct {
    const mdu_survey *survey;
    const mdu_formulas *formulas;
    mdu_operands operands;
    unsigned count; /* of the samples that have run */
    uint8_t returned[MDU_SAMPLES];
    uint8_t bytes[MDU_MAX_BYTES][MDU_SAMPLES];
    uint16_t pointers[16][MDU_SAMPLES];
} mdu_results;

/* results.c: one call, with all else random by `key`; and the samples up to `count`. */
bool mdu_call_with(const mdu_results *results, uint8_t *after, mdu_sample sample, uint64_t key);
void mdu_run_samples(mdu_results *results, unsigned count);

/* On how many of the first samples some byte is a result's lowest; 0 if on too few. */
unsigned mdu_screen_percent(const mdu_results *results, const mdu_screen *screen);

/* constants.c: adds the screens of the rows whose k is read off the routine. False without memory.
 */
bool mdu_add_constant_screens(mdu_screens *screens, const mdu_results *results);

/* What an output holds where the formula is undefined. */
typedef enum {
    MDU_LEAVES_ANYTHING,
    MDU_LEAVES_A,
    MDU_LEAVES_TOP_OF_A,
    MDU_LEAVES_B,
    MDU_LEAVES_CONSTANT
} mdu_leftover;

typedef struct {
    unsigned size;                      /* 0 if the routine does not give this result; 1 for text */
    uint8_t byte[MDU_MAX_RESULT_BYTES]; /* the lowest first */
    bool is_text, has_nul;
    bool goes_below, goes_above; /* its place's range */
    mdu_leftover leftover;
    uint64_t constant;
} mdu_output_fit;

typedef struct {
    bool is_known;
    bool adds_length; /* of the text */
    bool only_if_defined;
    uint16_t address;
} mdu_pointer_fit;

typedef struct {
    mdu_formula_instance formula;
    mdu_operands operands;
    mdu_overflow overflow;
    unsigned size; /* that the first result has to fit, whether it is given or not */
    mdu_output_fit outputs[MDU_MAX_RESULTS];
    struct {
        bool is_found, is_inverted;
        bool shows_overflow; /* as well as undefined operands */
    } flag;                  /* in DF */
    mdu_pointer_fit pointers[16];
    unsigned wrong; /* samples */
    double score;
} mdu_fit;

enum {
    MDU_MAX_FITS = 6
};

/* The best, with any that the samples cannot tell from it. */
typedef struct {
    unsigned count;
    mdu_fit items[MDU_MAX_FITS];
} mdu_fits;

/* fit.c: tries each size and treatment of overflow. All the samples have run. */
void mdu_try_formula(mdu_fits *best, const mdu_results *results,
                     const mdu_formula_instance *formula);

/* search.c: tries the formulas on each set of inputs, and on text. */
void mdu_search_formulas(mdu_fits *best, mdu_formulas *formulas, const mdu_survey *survey,
                         const mdu_dependence *dependence);

#endif
