/* A contract's expressions, in postfix order, and their exact values. */
#ifndef MDU_VERIFY_CONTRACT_EVALUATE_EXPR_H
#define MDU_VERIFY_CONTRACT_EVALUATE_EXPR_H

#include "verify/contract/evaluate/real.h"

typedef enum {
    MDU_INTEGER,
    MDU_REAL,
    MDU_TEXT,
    MDU_ANY_TYPE
} mdu_type;

/* Sorted by the number of operands. */
typedef enum {
    MDU_OP_CONSTANT,
    MDU_OP_NAME,     /* `argument` is the variable's number */
    MDU_OP_REGISTER, /* `argument` is 0 to 15 */
    MDU_OP_LITERAL,  /* a real, or text of `argument` bytes */

    MDU_OP_NEGATE,
    MDU_OP_NOT,
    MDU_OP_COMPLEMENT,
    MDU_OP_SIGNED, /* the low `argument` bits in two's complement */
    MDU_OP_FIT,    /* the operand, which must fit `argument` bits, signed or unsigned */
    MDU_OP_ABS,
    MDU_OP_ISQRT,
    MDU_OP_BCD,
    MDU_OP_TOBCD,
    MDU_OP_ISBCD,
    MDU_OP_FUNCTION1, /* see functions.h */

    MDU_OP_MULTIPLY,
    MDU_OP_DIVIDE,
    MDU_OP_REMAINDER,
    MDU_OP_ADD,
    MDU_OP_SUBTRACT,
    MDU_OP_SHIFT_LEFT,
    MDU_OP_SHIFT_RIGHT,
    MDU_OP_AND,
    MDU_OP_XOR,
    MDU_OP_OR,
    MDU_OP_LESS,
    MDU_OP_LESS_EQUAL,
    MDU_OP_GREATER,
    MDU_OP_GREATER_EQUAL,
    MDU_OP_EQUAL,
    MDU_OP_NOT_EQUAL,
    MDU_OP_BOTH,
    MDU_OP_EITHER,
    MDU_OP_MIN,
    MDU_OP_MAX,
    MDU_OP_FUNCTION2,

    MDU_OP_CHOOSE
} mdu_op;

static inline unsigned mdu_op_arity(unsigned op) {
    return (unsigned)(op >= MDU_OP_NEGATE) + (op >= MDU_OP_MULTIPLY) + (op >= MDU_OP_CHOOSE);
}

typedef struct {
    uint8_t op;       /* an mdu_op */
    uint8_t argument; /* for a shift left in machine words, the greatest count that they hold */
    bool is_signed;   /* in machine words, its operands are to be read as signed */
    uint8_t type;     /* an mdu_type: that of its value */
    uint32_t size;    /* nodes, with those of its operands, which come right before it */
    union {
        mdu_wide constant;
        struct { /* for a function, and for any node whose value is not an integer */
            mdu_format format;
            bool is_whole; /* a real that may stand where an integer is needed */
            unsigned char literal[8];
            unsigned char ratio[sizeof(mdu_ratio)]; /* of a real literal, or of MDU_FN_FROM_RATIO */
        };
    };
} mdu_node;

static inline double mdu_node_real(const mdu_node *node) {
    double real;
    memcpy(&real, node->literal, sizeof real);
    return real;
}

static inline mdu_ratio mdu_node_ratio(const mdu_node *node) {
    mdu_ratio ratio;
    memcpy(&ratio, node->ratio, sizeof ratio);
    return ratio;
}

static inline const char *mdu_node_text(const mdu_node *node) {
    const void *text;
    memcpy(&text, node->literal, sizeof text);
    return text;
}

/* Whether it takes more than the operators on integers. */
static inline bool mdu_node_is_mixed(const mdu_node *node) {
    return node->type != MDU_INTEGER || node->op == MDU_OP_FUNCTION1 ||
           node->op == MDU_OP_FUNCTION2;
}

/* The most values that an expression may hold at once, and the most for one in machine words. */
enum {
    MDU_EXPR_DEPTH = 256,
    MDU_MIXED_EXPR_DEPTH = 64,
    MDU_WORD_EXPR_DEPTH = 12
};

#ifdef __SIZEOF_INT128__
#define MDU_WIDEST_WORD 128
#else
#define MDU_WIDEST_WORD 64
#endif

typedef struct {
    mdu_node *nodes;
    uint32_t count;
    uint64_t names;     /* a bit for each variable that it reads */
    uint16_t registers; /* likewise */
    uint8_t word_bits;  /* 32, 64 or 128 if such words hold every step exactly; else 0 */
    bool is_signed;     /* its value may be negative */
    bool is_mixed;      /* some node is; its words are then of 64 bits, with a real as a double */
} mdu_expr;

static inline const mdu_node *mdu_expr_last(const mdu_expr *expr) {
    return expr->nodes + expr->count - 1;
}

typedef struct {
    const mdu_wide *variables;
    const uint16_t *registers;
} mdu_scope;

/*
 * One operation on operands that all have values. The result replaces operands[0]. These two
 * return NULL, or why there is no value: "divides by zero".
 */
const char *mdu_op_apply(mdu_wide *operands, unsigned op, unsigned argument);
const char *mdu_expr_value(mdu_wide *value, const mdu_expr *expr, mdu_scope scope);

/* For the evaluators: the fault of the first operand that has one and is needed. */
const char *mdu_needed_fault(const mdu_wide *first, const char *const *faults, unsigned op);

/* Likewise: the value of a node without operands, or for one in `withheld`, a fault. */
static inline const char *mdu_leaf_value(mdu_wide *value, const mdu_node *node, mdu_scope scope,
                                         uint64_t withheld) {
    bool is_name = node->op == MDU_OP_NAME;
    *value = is_name                       ? scope.variables[node->argument]
             : node->op == MDU_OP_REGISTER ? mdu_wide_of(scope.registers[node->argument])
                                           : node->constant;
    return is_name && withheld >> node->argument & 1 ? "needs a value that is withheld" : NULL;
}

/* Whether the value rests on one of these variables, or `&&`, `||` and `?:` skip them all. */
bool mdu_expr_needs(const mdu_expr *expr, mdu_scope scope, uint64_t names);

/* Operand number `which` of the last node, as an expression; only `names` is worked out anew. */
mdu_expr mdu_expr_operand(const mdu_expr *expr, unsigned which);

/* For an expression that is false: finds the part to blame, and says whether that is an `==`. */
bool mdu_expr_blame(mdu_expr *equality, const mdu_expr *expr, mdu_scope scope);

#endif
