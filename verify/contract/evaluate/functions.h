/* Values of any type, and the functions that take or give reals and text. */
#ifndef MDU_VERIFY_CONTRACT_EVALUATE_FUNCTIONS_H
#define MDU_VERIFY_CONTRACT_EVALUATE_FUNCTIONS_H

#include "verify/contract/evaluate/expr.h"

/* The `argument` of MDU_OP_FUNCTION1 and MDU_OP_FUNCTION2. Some read the node's format. */
typedef enum {
    MDU_FN_TO_REAL,
    MDU_FN_FROM_FIXED,
    MDU_FN_FROM_RATIO, /* an integer over the node's denominator, rounded to a whole number */
    MDU_FN_FROM_FLOAT,
    MDU_FN_TO_INTEGER,
    MDU_FN_FLOAT_BITS,
    MDU_FN_BITLEN,

    MDU_FN_DECIMAL,
    MDU_FN_HEX,
    MDU_FN_JOIN,
    MDU_FN_LEN,
    MDU_FN_NUMBER,
    MDU_FN_SAME_TEXT,
    MDU_FN_OTHER_TEXT,

    /* From here on, all operands are real. These give 0 or 1. */
    MDU_FN_LESS,
    MDU_FN_LESS_EQUAL,
    MDU_FN_GREATER,
    MDU_FN_GREATER_EQUAL,
    MDU_FN_EQUAL,
    MDU_FN_NOT_EQUAL,
    MDU_FN_SAME,
    MDU_FN_ISNAN,
    MDU_FN_ISINF,
    MDU_FN_ISNORMAL,

    /* These give a real. Those before MDU_FN_FLOOR give a whole number for whole numbers. */
    MDU_FN_NEGATE,
    MDU_FN_ABS,
    MDU_FN_ADD,
    MDU_FN_SUBTRACT,
    MDU_FN_MULTIPLY,
    MDU_FN_MIN,
    MDU_FN_MAX,
    MDU_FN_FLOOR,
    MDU_FN_CEIL,
    MDU_FN_TRUNC,
    MDU_FN_DIVIDE,
    MDU_FN_REMAINDER,
    MDU_FN_SQRT,
    MDU_FN_ROUND,
    MDU_FN_ULPS,
    MDU_FN_LDEXP,
    MDU_FN_POW,
    MDU_FN_EXP,
    MDU_FN_LOG,
    MDU_FN_LOG2,
    MDU_FN_LOG10,
    MDU_FN_SIN,
    MDU_FN_COS,
    MDU_FN_TAN,
    MDU_FN_ATAN,
    MDU_FN_ATAN2
} mdu_function;

enum {
    MDU_MAX_TEXT = 255,
    MDU_WHOLE_REAL_BITS = 40 /* with the sign: the most that MDU_FN_TO_INTEGER gives in words */
};

typedef struct {
    uint8_t length;
    bool is_unended; /* an output with no NUL in its place, or too great a count: it has no value */
    char chars[MDU_MAX_TEXT];
} mdu_string;

static inline bool mdu_strings_equal(const mdu_string *a, const mdu_string *b) {
    return !a->is_unended && !b->is_unended && a->length == b->length &&
           !memcmp(a->chars, b->chars, a->length);
}

static inline void mdu_string_set_count(mdu_string *string, uint16_t count) {
    string->is_unended = count > MDU_MAX_TEXT;
    string->length = string->is_unended ? 0 : (uint8_t)count;
}

/* In a scope, a text variable's value says where its string is. */
static inline mdu_wide mdu_wide_of_string(const mdu_string *string) {
    mdu_wide value = {{0}};
    const void *pointer = string;
    memcpy(value.limb, &pointer, sizeof pointer);
    return value;
}

static inline const mdu_string *mdu_string_in(const mdu_wide *value) {
    const void *pointer;
    memcpy(&pointer, value->limb, sizeof pointer);
    return pointer;
}

/* The field that counts follows from the node's type. */
typedef struct {
    double real;
    mdu_wide integer;
    bool is_rounded; /* the real stands for `integer`, which has too many bits for it */
    mdu_string text;
} mdu_typed;

/* The fault of an expression that needs unended text. That is the routine's, and fails the line. */
extern const char mdu_text_is_unended[];

/* Whether a quotient that was cut toward zero, and is not exact, goes on to the next whole number.
 */
static inline bool mdu_rounds_away(mdu_format format, bool negative) {
    return format.rounding == (negative ? MDU_TO_FLOOR : MDU_TO_CEIL);
}

/* A function from MDU_FN_LESS on. One that takes a single operand ignores b. */
double mdu_real_function(unsigned function, mdu_format format, double a, double b);

/* As mdu_op_apply and mdu_expr_value. `withheld` is as `names` in mdu_expr_needs. */
const char *mdu_function_apply(mdu_typed *operands, const mdu_node *node);
const char *mdu_mixed_value(mdu_typed *value, const mdu_expr *expr, mdu_scope scope,
                            uint64_t withheld);

#endif
