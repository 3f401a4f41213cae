/* The formulas that a draft knows. A new one is a row in catalogue.c. */
#ifndef MDU_VERIFY_DRAFT_CATALOGUE_H
#define MDU_VERIFY_DRAFT_CATALOGUE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The operands that a row is tried on, in the order of the search; see samples.c. */
typedef enum {
    MDU_ON_FLOATS,
    MDU_ON_INTEGERS,
    MDU_ON_BCD,
    MDU_ON_COUNTS,     /* b is less than a's bits */
    MDU_ON_NEAR_PAIRS, /* for a comparison */
    /* a is given as text. */
    MDU_ON_SIGNED_TEXT,
    MDU_ON_DECIMAL_TEXT,
    MDU_ON_HEX_TEXT,
    MDU_DOMAINS
} mdu_domain;

/* A row has a set of each of the following four kinds. First the operands' sizes. */
enum {
    MDU_ONE_OPERAND = 1,
    MDU_EQUAL_SIZES = 2,
    MDU_SHORTER_B = 4,
    MDU_WITH_CARRY = 8 /* the row needs DF as an input, and calls it `c` */
};

enum {
    MDU_UNSIGNED = 1,
    MDU_SIGNED = 2
};

/* A result's size, in bytes. Text has that of its value. */
enum {
    MDU_SIZE_OF_A = 1,
    MDU_SIZE_OF_B = 2,
    MDU_SIZE_OF_BOTH = 4,
    MDU_ONE_BYTE = 8,
    MDU_LONGER_THAN_A = 16, /* by 1 or 2, or twice as long */
    MDU_SHORTER_THAN_A = 32
};

/* What becomes of a first result that does not fit. Of two that do as well, the earlier is taken.
 */
typedef enum {
    MDU_WRAPS = 1,
    MDU_SATURATES = 2,
    MDU_IS_UNDEFINED = 4
} mdu_overflow;

/* Where the values for `k` come from. Those from MDU_K_AT_ZERO on are read off the routine. */
typedef enum {
    MDU_NO_K,
    MDU_K_SHIFT, /* 1 up to a's bits. `one` is 2^k, and `half` is half of that */
    MDU_K_BITS,  /* of a */
    MDU_K_HEX_DIGITS,
    MDU_K_DECIMAL_DIGITS,
    MDU_K_BCD_SPAN, /* 10 to the power of a's digits */
    MDU_K_AT_ZERO,
    MDU_K_NEGATED_AT_ZERO,
    MDU_K_AT_ONE,
    MDU_K_AT_256,
    MDU_K_AT_65536,
    MDU_K_DIVISOR
} mdu_constant_source;

enum {
    MDU_MAX_RESULTS = 2
};

typedef struct {
    const char *name; /* NULL if the row has no such result */
    const char *expr; /* in the language of contracts */
    uint8_t sizes;
    bool is_test; /* it has few values, so it must fit closely, and may lie in DF */
} mdu_row_result;

typedef struct {
    const char *formula;
    uint8_t domain, operands, signs, overflows, constant;
    bool must_fit_closely; /* other routines compute it for a good share of their inputs */
    mdu_row_result results[MDU_MAX_RESULTS]; /* a routine may give only one of them */
    const char *undefined;                   /* for which operands; may be NULL */
} mdu_row;

/* Of two rows that do as well, the earlier is taken. */
extern const mdu_row mdu_catalogue[];
extern const size_t mdu_catalogue_size;

/* The text that a domain makes of `a`, or NULL. */
const char *mdu_text_of_domain(mdu_domain domain);

#endif
