/*
 * One graph of gates, in which no gate stands twice, and each comes after its operands.
 *
 * A bit is twice a gate's number, plus 1 for its complement. Gate 0 is false. Adders stay whole, as
 * a majority and then a sum of the same three bits, since algebra.c cancels one with the other.
 */
#ifndef MDU_VERIFY_ENGINES_PROOF_CIRCUIT_CIRCUIT_H
#define MDU_VERIFY_ENGINES_PROOF_CIRCUIT_CIRCUIT_H

#include "verify/engines/proof/work/table.h"

typedef uint32_t mdu_bit;

#define MDU_FALSE 0U
#define MDU_TRUE 1U

typedef enum {
    MDU_GATE_INPUT,  /* `in` has its position in its word, the word's width, and the maker's tag */
    MDU_GATE_RESULT, /* equal to in[0], which a solver may choose not to know; of operation in[1] */
    MDU_GATE_MAJORITY,
    MDU_GATE_SUM,
    MDU_GATE_CHOICE /* in[0] ? in[1] : in[2] */
} mdu_gate_kind;

typedef struct {
    mdu_gate_kind kind;
    mdu_bit in[3];
    uint32_t visit; /* the last search for a cone that met it */
} mdu_gate;

/* Of bits, or of gates. All zeros is an empty one. */
typedef struct {
    uint32_t *items;
    size_t count;
} mdu_list;

typedef struct {
    mdu_workspace *work;
    mdu_gate *gates;
    uint32_t count, visits;
    mdu_table known;
    struct mdu_operation **operations;
    uint32_t operation_count;
    mdu_bit axioms;     /* what is true of the operations' results, whatever their operands */
    mdu_list selectors; /* the bits that choose between paths which have met */
    mdu_list tests;     /* and those that branches have tested */
} mdu_circuit;

static inline uint32_t mdu_gate_of(mdu_bit bit) {
    return bit >> 1;
}

static inline mdu_bit mdu_not(mdu_bit bit) {
    return bit ^ 1;
}

static inline bool mdu_is_constant(mdu_bit bit) {
    return bit <= MDU_TRUE;
}

static inline unsigned mdu_gate_arity(const mdu_gate *gate) {
    return gate->kind == MDU_GATE_INPUT ? 0 : gate->kind == MDU_GATE_RESULT ? 1 : 3;
}

void mdu_circuit_init(mdu_circuit *c, mdu_workspace *work);

/* The copy may get further gates, but no operation or path: it shares the lists of those. */
void mdu_circuit_copy(mdu_circuit *copy, mdu_workspace *work, const mdu_circuit *c);

/* A word of free bits. */
void mdu_new_inputs(mdu_circuit *c, mdu_bit *bits, unsigned width, uint32_t tag);
mdu_bit mdu_new_result(mdu_circuit *c, mdu_bit definition, uint32_t operation);

mdu_bit mdu_majority(mdu_circuit *c, mdu_bit x, mdu_bit y, mdu_bit z);
mdu_bit mdu_sum(mdu_circuit *c, mdu_bit x, mdu_bit y, mdu_bit z);
mdu_bit mdu_choice(mdu_circuit *c, mdu_bit selector, mdu_bit then, mdu_bit otherwise);
mdu_bit mdu_make_gate(mdu_circuit *c, mdu_gate_kind kind, mdu_bit x, mdu_bit y,
                      mdu_bit z); /* of those three */
mdu_bit mdu_and(mdu_circuit *c, mdu_bit x, mdu_bit y);
mdu_bit mdu_or(mdu_circuit *c, mdu_bit x, mdu_bit y);
mdu_bit mdu_xor(mdu_circuit *c, mdu_bit x, mdu_bit y);

void mdu_list_add(mdu_workspace *work, mdu_list *list, uint32_t item);

/* Says of a gate that what lies behind it is of no interest. `is_leaf` may be NULL. */
typedef struct {
    bool (*is_leaf)(const void *context, uint32_t gate);
    const void *context;
} mdu_boundary;

/* The gates that these bits rest on, up to and with the leaves, in order. The caller drops it. */
mdu_list mdu_cone(mdu_circuit *c, const mdu_bit *roots, size_t count, mdu_boundary boundary);

/* Whether it rests on fewer than MDU_SHORT_COMPUTATION gates. */
bool mdu_follows_short_computation(mdu_circuit *c, mdu_bit bit);

#endif
