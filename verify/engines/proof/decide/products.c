/* Finds the routine's bits that hold a product, and adds what algebra proves of them to the facts.
 */
#include "verify/engines/proof/decide/decide.h"

#include <string.h>

bool mdu_learn_equality(mdu_patterns *p, mdu_question *q, const mdu_word *a,
                        const mdu_word *product, uint64_t effort) {
    mdu_circuit *c = p->circuit;
    unsigned count = 0;
    while (count < MDU_ALGEBRA_BITS && count < mdu_word_length(product) &&
           mdu_patterns_agree(p, mdu_word_bit(a, count), product->bit[count]))
        count++;
    /* Beyond a's own bits, they may agree only because `where` says that the product fits. */
    while (count >= MDU_ALGEBRA_MIN_BITS && !mdu_equal_by_algebra(p, q, a, product, count, effort))
        count = count > mdu_word_length(a) ? mdu_word_length(a) : 0;
    if (count < MDU_ALGEBRA_MIN_BITS)
        return false;
    for (unsigned i = 0; i < count; i++)
        q->facts = mdu_and(c, q->facts, mdu_not(mdu_xor(c, mdu_word_bit(a, i), product->bit[i])));
    return true;
}

typedef enum {
    AT_THE_RETURN, /* or else the last */
    FIRST_MADE,
    LAST_MADE,
    PREFERENCES
} preference;

static void note_signature(mdu_patterns *p, mdu_table *by_signature, mdu_bit bit) {
    mdu_bit plain;
    uint64_t hash = mdu_patterns_signature(p, bit, &plain);
    mdu_table_put(p->circuit->work, by_signature, (uint32_t)hash, (uint32_t)(hash >> 32), 0, plain);
}

/* Bits that seldom differ, such as a product's top two, are told apart by their place in a byte. */
static void prefer_final_byte(mdu_patterns *p, const mdu_question *q, mdu_bit *bits) {
    for (size_t at = 0; at < q->final_bytes.count; at += 8) {
        const mdu_bit *byte = q->final_bytes.items + at;
        unsigned alike = 0;
        while (alike < 8 && mdu_patterns_agree(p, byte[alike], bits[alike]))
            alike++;
        if (alike == 8)
            memcpy(bits, byte, 8 * sizeof *bits);
    }
}

/* The routine's bits that go as the product's do, as far as it has some. */
static mdu_word matching_bits(mdu_patterns *p, const mdu_question *q, const mdu_word *product,
                              preference preferred) {
    mdu_workspace *work = p->circuit->work;
    mdu_table by_signature = {0};
    mdu_bit bits[MDU_WORD_BITS], plain;
    for (uint32_t i = q->first_gate; i < q->end_gate; i++)
        note_signature(p, &by_signature,
                       2 * (preferred == FIRST_MADE ? q->first_gate + q->end_gate - 1 - i : i));
    unsigned count = 0;
    for (; count < mdu_word_length(product); count++) {
        uint64_t hash = mdu_patterns_signature(p, product->bit[count], &plain);
        mdu_bit like = mdu_table_get(&by_signature, (uint32_t)hash, (uint32_t)(hash >> 32), 0);
        if (!like)
            break;
        bits[count] = like ^ plain ^ product->bit[count];
    }
    for (unsigned at = 0; preferred == AT_THE_RETURN && at + 8 <= count; at += 8)
        prefer_final_byte(p, q, bits + at);
    mdu_work_drop(work, by_signature.entries);
    return mdu_word_of(bits, count, false);
}

/* A routine that rounds or saturates a product has the plain one somewhere inside. */
bool mdu_learn_inner_products(mdu_patterns *p, mdu_question *q, uint64_t effort) {
    bool learnt = false;
    for (uint32_t i = 0; i < p->circuit->operation_count; i++) {
        const mdu_operation *operation = p->circuit->operations[i];
        bool done = operation->kind != MDU_PRODUCT || operation->uses != MDU_OF_INPUTS;
        mdu_word tried = {0};
        for (preference preferred = 0; preferred < PREFERENCES && !done; preferred++) {
            mdu_word like = matching_bits(p, q, operation->result, preferred);
            if (!mdu_words_are_identical(&like, &tried))
                learnt |= done = mdu_learn_equality(p, q, &like, operation->result, effort);
            tried = like;
        }
    }
    return learnt;
}
