/* What the parts of the expression reader share. A function that returns false has complained. */
#ifndef MDU_VERIFY_CONTRACT_READ_PARSER_H
#define MDU_VERIFY_CONTRACT_READ_PARSER_H

#include "verify/contract/evaluate/functions.h"
#include "verify/contract/read/reader.h"

/* `expr` holds the nodes so far: those of `depth` values, each an operand of something to come. */
typedef struct {
    mdu_reader *reader;
    mdu_expr expr;
    unsigned nesting, depth;
    mdu_span like_hex; /* a real literal such as 1E00, which may have been meant as hex */
} mdu_parser;

/* read_expr.c. Each of these adds one value. */
bool mdu_parse_expression(mdu_parser *p);

/* read_literal.c */
bool mdu_parse_number(mdu_parser *p);
bool mdu_parse_text(mdu_parser *p);

/* read_name.c. The last two follow their function's opening bracket, and take the closing one. */
bool mdu_parse_name(mdu_parser *p, mdu_span name);
bool mdu_parse_signed(mdu_parser *p);
bool mdu_parse_bits(mdu_parser *p);

/* read_function.c: likewise. */
bool mdu_parse_function(mdu_parser *p, mdu_span name);

/* nodes.c: builds the nodes, and checks their types. `back` is 0 for the last value. */
extern const char mdu_too_deep[];
mdu_node *mdu_last_node(const mdu_parser *p, unsigned back);
bool mdu_push_node(mdu_parser *p, mdu_node node);
bool mdu_push_leaf(mdu_parser *p, mdu_op op, unsigned argument, mdu_wide constant);
bool mdu_push_real(mdu_parser *p, double value, mdu_ratio exact);

/* Converts a value, or complains that `user` needs that type. */
bool mdu_make_type(mdu_parser *p, unsigned back, mdu_type type, const char *user);

/* An operator on the last values, in its form for their types. `user` is how it is written. */
bool mdu_emit_operator(mdu_parser *p, mdu_op op, unsigned argument, const char *user);

/* The operands have the right types. With `format` NULL, it takes that of a float among them. */
bool mdu_emit_function(mdu_parser *p, mdu_function function, unsigned arity,
                       const mdu_format *format);

/* float32() or float() of the last value. */
bool mdu_emit_rounding(mdu_parser *p, mdu_format format);

/* The last value, an integer, over a positive constant, as a real that is a whole number. */
bool mdu_emit_quotient(mdu_parser *p, int64_t denominator, mdu_rounding rounding);

/* ratios.c: floor(), ceil() or trunc() of the last value, which is real. */
bool mdu_emit_whole_part(mdu_parser *p, mdu_function function);

/* The exact value of a node whose operands are constants. */
mdu_ratio mdu_folded_ratio(const mdu_node *node);

static inline bool mdu_is_real_sum(const mdu_node *node) {
    return node->op == MDU_OP_FUNCTION2 &&
           (node->argument == MDU_FN_ADD || node->argument == MDU_FN_SUBTRACT);
}

static inline mdu_format mdu_format_of(const mdu_node *node) {
    return node->type == MDU_REAL ? node->format : (mdu_format){0};
}

#endif
