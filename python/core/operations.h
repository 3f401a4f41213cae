/* libmdu's array calls, behind one signature. Nothing here knows Python. */
#ifndef MDU_PYTHON_CORE_OPERATIONS_H
#define MDU_PYTHON_CORE_OPERATIONS_H

#include <mdu/qformat.h>

enum {
    MOST_ARRAYS = 3,
    TYPES = MDU_QTYPE_U32 + 1
};

typedef struct {
    void *out[MOST_ARRAYS];
    const void *in[MOST_ARRAYS];
    int64_t value; /* the input that is one value for all elements, whose `in` is NULL */
    size_t n, tap_count;
    mdu_qformat q;
    mdu_qtype source_type;
    unsigned source_frac_bits;
} array_call;

/* Returns how many results did not fit, or an error. */
typedef ptrdiff_t array_function(const array_call *call);

/* How the result's shape follows from the inputs'. */
typedef enum {
    ELEMENTS,     /* all are alike */
    PAIRS,        /* all are alike, with a last axis of 2 */
    PAIRS_TO_ONE, /* the result lacks that axis */
    ROWS_TO_ONE,  /* the result lacks the last axis; an input may be one row for all */
    FILTER        /* samples and taps, each with one axis */
} shape_rule;

/* What says how the call works. */
typedef enum {
    FORMAT,
    WORD,     /* a format, whose fraction bits play no part */
    REGISTERS /* the width of the chip's registers */
} setting_kind;

/*
 * `inputs` and `outputs` have a letter for each argument:
 *
 *     T  an array of the working type       f, d  of floats, of doubles
 *     V  that, or one value                 q, ?  of int64_t, of bools
 *     0  that, or the value 0               S, F  of any integers, and their format
 */
typedef struct {
    const char *name, *inputs, *outputs;
    shape_rule shape;
    setting_kind setting;
    array_function *for_type[TYPES];
} operation;

/* It ends with a NULL name. */
extern const operation operations[];

#endif
