/* The public calls by mdu_qtype, so that one test serves every type. */
#ifndef MDU_TESTS_FIXED_CALLS_H
#define MDU_TESTS_FIXED_CALLS_H

#include "lib/fixed/type.h"

typedef enum {
    MUL,
    DIV,
    MUL_BY, /* these two take b[0] */
    DIV_BY,
    MUL_ONE, /* these two take a[0] and b[0] */
    DIV_ONE,
    MULDIV,
    ADD,
    SUB,
    DOT,
    SQRT,
    CONVERT,
    FROM_DOUBLE,
    TO_DOUBLE,
    PARSE,
    PRINT, /* takes a[0], and n as the buffer's size */
    OPERATIONS
} operation;

typedef struct {
    operation op;
    mdu_qtype type;
    mdu_qformat format;
    void *out;
    const void *a, *b, *c;
    size_t n;
    mdu_qtype a_type; /* for CONVERT */
    unsigned a_frac_bits;
} fixed_call;

#define DEFINE_CALL(S, T, type)                                                                    \
    static inline ptrdiff_t call_##S(const fixed_call *c) {                                        \
        const T *b = c->b;                                                                         \
        switch (c->op) {                                                                           \
        case MUL:                                                                                  \
            return mdu_qmul_##S##_batch(c->out, c->a, b, c->n, c->format);                         \
        case DIV:                                                                                  \
            return mdu_qdiv_##S##_batch(c->out, c->a, b, c->n, c->format);                         \
        case MUL_BY:                                                                               \
            return mdu_qmul_##S##_by(c->out, c->a, *b, c->n, c->format);                           \
        case DIV_BY:                                                                               \
            return mdu_qdiv_##S##_by(c->out, c->a, *b, c->n, c->format);                           \
        case MUL_ONE:                                                                              \
            return mdu_qmul_##S(c->out, *(const T *)c->a, *b, c->format);                          \
        case DIV_ONE:                                                                              \
            return mdu_qdiv_##S(c->out, *(const T *)c->a, *b, c->format);                          \
        case MULDIV:                                                                               \
            return mdu_qmuldiv_##S##_batch(c->out, c->a, b, c->c, c->n, c->format);                \
        case ADD:                                                                                  \
            return mdu_qadd_##S##_batch(c->out, c->a, b, c->n, c->format);                         \
        case SUB:                                                                                  \
            return mdu_qsub_##S##_batch(c->out, c->a, b, c->n, c->format);                         \
        case DOT:                                                                                  \
            return mdu_qdot_##S(c->out, c->a, b, c->n, c->format);                                 \
        case SQRT:                                                                                 \
            return mdu_qsqrt_##S##_batch(c->out, c->a, c->n, c->format);                           \
        case CONVERT:                                                                              \
            return mdu_qconvert_##S##_batch(c->out, c->a, c->a_type, c->a_frac_bits, c->n,         \
                                            c->format);                                            \
        case FROM_DOUBLE:                                                                          \
            return mdu_qfrom_double_##S##_batch(c->out, c->a, c->n, c->format);                    \
        case TO_DOUBLE:                                                                            \
            return mdu_qto_double_##S##_batch(c->out, c->a, c->n, c->format);                      \
        case PARSE:                                                                                \
            return mdu_qparse_##S(c->out, c->a, c->format);                                        \
        default:                                                                                   \
            return mdu_qprint_##S(c->out, c->n, *(const T *)c->a, c->format);                      \
        }                                                                                          \
    }
EACH_QTYPE(DEFINE_CALL)

#define LIST_CALL(S, T, type) [type] = call_##S,
static inline ptrdiff_t make_call(const fixed_call *c) {
    static ptrdiff_t (*const calls[])(const fixed_call *) = {EACH_QTYPE(LIST_CALL)};
    return calls[c->type](c);
}

#endif
