/* The catalogue's rows with their types and constants filled in, and their values on samples. */
#ifndef MDU_VERIFY_DRAFT_FORMULAS_H
#define MDU_VERIFY_DRAFT_FORMULAS_H

#include "base/arena.h"
#include "verify/contract/evaluate/contract.h"
#include "verify/draft/catalogue.h"

enum {
    MDU_MAX_OPERAND_BYTES = 8,
    MDU_MAX_RESULT_BYTES = 24,
    MDU_FIRST_SAMPLES = 32, /* which every formula is tried on */
    MDU_SAMPLES = 256
};

typedef struct {
    uint8_t domain;
    uint8_t a, b; /* their bytes; b may have none */
    bool has_carry;
} mdu_shape;

/* The operands' bits. */
typedef struct {
    uint64_t a, b;
    bool c;
} mdu_sample;

/* samples.c */
mdu_sample mdu_draw_sample(mdu_shape shape, unsigned number);

typedef struct {
    const mdu_row *row;
    mdu_shape shape;
    bool is_signed;
    uint64_t k;
} mdu_formula_instance;

typedef struct {
    mdu_wide bits;  /* an integer, the bits of a float, or text with its first character lowest */
    uint8_t length; /* of text */
    bool has_value;
    bool is_telling; /* unlike 0 or an operand, which many a routine leaves */
} mdu_row_value;

typedef struct {
    bool is_undefined;
    bool has_long_operands; /* on short ones, an XOR is often a sum */
    mdu_row_value results[MDU_MAX_RESULTS];
} mdu_row_outcome;

/* A formula, with the low byte of each result on the first samples. */
typedef struct {
    mdu_formula_instance formula;
    uint8_t byte[MDU_MAX_RESULTS][MDU_FIRST_SAMPLES];
    uint8_t counts[MDU_MAX_RESULTS][MDU_FIRST_SAMPLES]; /* 1 where a match is evidence */
} mdu_screen;

typedef struct {
    mdu_screen *items;
    size_t count, room;
} mdu_screens;

/* The catalogue's expressions, and the screens of the shapes so far. One thread's own. */
typedef struct mdu_formulas mdu_formulas;

/* NULL without memory. */
mdu_formulas *mdu_formulas_new(void);
void mdu_formulas_free(mdu_formulas *formulas);

bool mdu_row_takes(const mdu_row *row, mdu_shape shape);
bool mdu_result_is_text(const mdu_formulas *formulas, const mdu_row *row, unsigned result);

/* The least or the greatest number of that many bytes. */
static inline mdu_wide mdu_limit_of(unsigned size, bool is_signed, bool greatest) {
    mdu_wide most = mdu_wide_ones(8 * size - is_signed);
    return greatest ? most : is_signed ? mdu_wide_complement(most) : mdu_wide_of(0);
}

/* The value that an operand's bits stand for. */
mdu_wide mdu_operand_value(const mdu_formula_instance *formula, uint64_t bits, unsigned bytes);

mdu_row_outcome mdu_work_out(const mdu_formulas *formulas, const mdu_formula_instance *formula,
                             mdu_sample sample);

/* The text that a domain makes of `a`, with its NUL. Returns the bytes. */
unsigned mdu_sample_text(const mdu_formulas *formulas, char text[MDU_MAX_RESULT_BYTES],
                         mdu_shape shape, mdu_sample sample);

/* Adds a row's screens for one value of k. False without memory. */
bool mdu_add_screens(mdu_screens *screens, const mdu_formulas *formulas, const mdu_row *row,
                     mdu_shape shape, uint64_t k);

/* Those of all rows whose k is not read off the routine. NULL without memory. */
const mdu_screens *mdu_screens_of(mdu_formulas *formulas, mdu_shape shape);

#endif
