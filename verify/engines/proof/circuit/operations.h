/*
 * Products, quotients and the like, which a solver cannot see through at any useful width.
 *
 * An operation's results are gates of their own. Each is defined by a reference circuit, but a
 * solver may leave it free and know only the circuit's `axioms`. The same operands give the same
 * results, so a driver's use of the MDU meets its contract without any arithmetic being done.
 */
#ifndef MDU_VERIFY_ENGINES_PROOF_CIRCUIT_OPERATIONS_H
#define MDU_VERIFY_ENGINES_PROOF_CIRCUIT_OPERATIONS_H

#include "verify/engines/proof/circuit/words.h"

/* Only a product's operands may be negative. */
typedef enum {
    MDU_PRODUCT,
    MDU_DIVISION, /* the quotient, then the remainder; any bits for a zero divisor */
    MDU_ROOT,     /* the root, then what its square lacks of the operand */
    MDU_DIGITS    /* packed decimal */
} mdu_operation_kind;

typedef enum {
    MDU_BY_CHIP = 1,
    MDU_OF_INPUTS = 2, /* in the contract: the routine may be going through the same steps */
    MDU_OF_OUTPUTS = 4 /* in the contract, on what the routine gave */
} mdu_operation_use;

typedef struct mdu_operation {
    mdu_operation_kind kind;
    unsigned uses; /* mdu_operation_use bits */
    mdu_word operand[2], result[2];
} mdu_operation;

/* `b` is 0 where there is no second operand. A product must fit MDU_VALUE_BITS. */
const mdu_operation *mdu_operate(mdu_circuit *c, mdu_operation_kind kind, const mdu_word *a,
                                 const mdu_word *b, mdu_operation_use use);

/* A product with a constant is plain sums, and no operation. */
mdu_word mdu_word_multiply(mdu_circuit *c, const mdu_word *a, const mdu_word *b,
                           mdu_operation_use use);

/* a * b + addend, none of which is negative. */
mdu_word mdu_word_multiply_add(mdu_circuit *c, const mdu_word *a, const mdu_word *b,
                               const mdu_word *addend, mdu_operation_use use);

/* It truncates, as C does. By a constant power of 2 it is a shift, and no operation. */
mdu_word mdu_word_divide(mdu_circuit *c, const mdu_word *a, const mdu_word *b, bool wants_remainder,
                         mdu_operation_use use);

/* references.c. Unless the addend is 0, neither factor is negative. */
mdu_word mdu_product_by_rows(mdu_circuit *c, const mdu_word *a, const mdu_word *b,
                             const mdu_word *addend);

/* What a circuit holds after each of its steps, and what is likely true of that. */
typedef struct {
    size_t count;
    struct mdu_reference_step {
        mdu_word state;
        mdu_bit lemma; /* it is proved before it is used */
    } * items;
} mdu_reference_steps;

/*
 * The ways to work an operation out. Form 0 is the definition, and another gives the same wherever
 * it applies. Forms 2k and 2k + 1 of a division, restoring and not, leave out the quotient's top k
 * bits, so those must be 0. Digits come by doubling, by dividing by ten, or from the highest down.
 */
unsigned mdu_reference_forms(const mdu_operation *operation);
mdu_bit mdu_reference_applies(mdu_circuit *c, const mdu_operation *operation, unsigned form);

/* Reads the kind and the operands. `steps` may be NULL. */
void mdu_reference(mdu_circuit *c, mdu_word result[2], const mdu_operation *operation,
                   unsigned form, mdu_reference_steps *steps);

#endif
