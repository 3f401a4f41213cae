/* IEEE floats whose bits are gates, in any format. */
#ifndef MDU_VERIFY_ENGINES_PROOF_CIRCUIT_FLOATS_H
#define MDU_VERIFY_ENGINES_PROOF_CIRCUIT_FLOATS_H

#include "verify/contract/evaluate/real.h"
#include "verify/engines/proof/circuit/operations.h"

/* At most one of the first three is true. A NaN's sign means nothing. */
typedef struct {
    mdu_bit nan, infinite, zero, negative;
} mdu_class;

mdu_class mdu_class_choice(mdu_circuit *c, mdu_bit selector, mdu_class then, mdu_class otherwise);

/* `finite` has the sign of the finite operands' sum, and says whether that is zero. */
mdu_class mdu_class_of_sum(mdu_circuit *c, mdu_class a, mdu_class b, mdu_class finite);
mdu_class mdu_class_of_product(mdu_circuit *c, mdu_class a, mdu_class b);
mdu_class mdu_class_of_quotient(mdu_circuit *c, mdu_class a, mdu_class b);

/* Its size is digits * 2^exponent. Those mean nothing for a NaN, an infinity or a zero. */
typedef struct {
    mdu_class is;
    mdu_word digits, exponent;
    unsigned precision; /* the bits of `digits` */
    bool is_normalized; /* their top bit is 1 */
    mdu_format format;  /* if it is a float's, `size` has the value's bits in it, but the sign */
    mdu_word size;
} mdu_float;

mdu_float mdu_float_unpack(mdu_circuit *c, const mdu_word *bits, mdu_format format);

bool mdu_floats_share_a_format(const mdu_float *a, const mdu_float *b);

/* Of one that has a format. Every NaN gives the same quiet one. */
mdu_word mdu_float_pack(mdu_circuit *c, const mdu_float *a);

mdu_float mdu_float_choice(mdu_circuit *c, mdu_bit selector, const mdu_float *then,
                           const mdu_float *otherwise);

/* By the format's own rounding. */
mdu_float mdu_float_rounded(mdu_circuit *c, const mdu_float *a, mdu_format format);

/* Cut to that many bits, of which the last is set if anything was cut off. */
mdu_float mdu_float_to_odd(mdu_circuit *c, const mdu_float *a, unsigned precision);

/* Its size, cut to a whole number of `bits` bits. *is_beyond says that it does not fit them. */
mdu_word mdu_float_whole_part(mdu_circuit *c, mdu_bit *has_fraction, mdu_bit *is_beyond,
                              const mdu_float *a, unsigned bits);

/* Whether a is smaller in size than b. Both are finite, and not zero. */
mdu_bit mdu_float_is_smaller(mdu_circuit *c, const mdu_float *a, const mdu_float *b);

/*
 * A result of these is exact, or else rounded to odd at `precision` + 2 bits or more. So it rounds
 * to `precision` bits, and compares with a number of that many, as the exact one would.
 */
typedef struct {
    unsigned precision;
    mdu_operation_use use;
    /*
     * Routines either prepare the operands so that the result is all but normalized, or normalize
     * the result; and they sort a sum's operands before they align them, or afterwards. Both forms
     * give the same value, but a proof needs the one that the routine has.
     */
    bool is_late;
} mdu_float_request;

mdu_float mdu_float_add(mdu_circuit *c, const mdu_float *a, const mdu_float *b,
                        mdu_float_request request);
mdu_float mdu_float_multiply(mdu_circuit *c, const mdu_float *a, const mdu_float *b,
                             mdu_float_request request);
mdu_float mdu_float_divide(mdu_circuit *c, const mdu_float *a, const mdu_float *b,
                           mdu_float_request request);
mdu_float mdu_float_root(mdu_circuit *c, const mdu_float *a, mdu_float_request request);

#endif
