#include "verify/engines/proof/execute/view.h"

mdu_word mdu_view_value(mdu_view *k, const mdu_clause *clause, const mdu_expr *expr,
                        mdu_question *q) {
    mdu_formula value = mdu_formula_of(k->p, clause, expr, k->s, q);
    k->wrong = mdu_or(k->c, k->wrong, value.fault);
    return value.word;
}

void mdu_allow(mdu_prover *p, mdu_word first, uint32_t count) {
    MDU_RESERVE(p->work, p->allowed, p->allowed_count + 1);
    p->allowed[p->allowed_count++] = (struct mdu_allowed){first, count};
}

void mdu_view_allow(mdu_view *k, const mdu_clause *clause) {
    if (mdu_place_is_counted(&clause->place))
        mdu_give_up_on(k->p, clause, "has a place that proofs do not know");
    for (const mdu_part *part = clause->place.parts; part; part = part->next)
        if (part->cell == MDU_CELL_MEMORY)
            mdu_allow(k->p, mdu_view_value(k, clause, &part->address, NULL), part->count);
}

mdu_spot mdu_spot_at(mdu_circuit *c, const mdu_word *base, uint32_t offset) {
    mdu_word more = mdu_word_number(offset), address = mdu_word_add(c, base, &more);
    mdu_spot spot = {.cell = MDU_CELL_MEMORY};
    for (unsigned i = 0; i < 16; i++)
        spot.address[i] = mdu_word_bit(&address, i);
    return spot;
}

void mdu_view_locate(mdu_view *k, const mdu_clause *clause) {
    k->spot_count = 0;
    for (const mdu_part *part = clause->place.parts; part; part = part->next) {
        bool is_memory = part->cell == MDU_CELL_MEMORY;
        if ((!is_memory && part->cell >= MDU_CPU_CELLS) || clause->place.is_text ||
            k->spot_count + part->count > MDU_MAX_PLACE_BITS)
            mdu_give_up_on(k->p, clause, "has a place that proofs do not know");
        mdu_word base =
            is_memory ? mdu_view_value(k, clause, &part->address, NULL) : mdu_word_number(0);
        for (uint32_t i = 0; i < part->count; i++) {
            uint32_t offset = part->big_endian ? part->count - 1 - i : i;
            k->spots[k->spot_count++] = is_memory ? mdu_spot_at(k->c, &base, offset)
                                                  : (mdu_spot){.cell = part->cell + offset};
        }
    }
}

static const char too_open[] = "has an address that can take too many values";

mdu_byte mdu_view_get(mdu_view *k, const mdu_clause *clause, const mdu_spot *spot) {
    mdu_byte byte;
    if (!mdu_spot_read(k->p, k->s, &byte, spot))
        mdu_give_up_on(k->p, clause, too_open);
    return byte;
}

void mdu_view_put(mdu_view *k, const mdu_clause *clause) {
    mdu_word value = mdu_view_value(k, clause, &clause->expr, NULL);
    for (unsigned i = 0, at = 0; i < k->spot_count; i++) {
        mdu_byte byte = {{0}};
        for (unsigned bit = 0; bit < mdu_cell_bits(k->spots[i].cell); bit++)
            byte.bit[bit] = mdu_word_bit(&value, at++);
        if (!mdu_spot_write(k->p, k->s, &k->spots[i], byte))
            mdu_give_up_on(k->p, clause, too_open);
    }
}

void mdu_view_read_outputs(mdu_view *k) {
    const mdu_contract *contract = k->p->task->contract;
    mdu_word *value = k->p->variables + contract->input_count;
    for (const mdu_clause *out = contract->outs; out; out = out->next) {
        mdu_bit bits[MDU_WORD_BITS];
        unsigned count = 0;
        mdu_view_locate(k, out);
        mdu_view_allow(k, out);
        for (unsigned i = 0; i < k->spot_count; i++) {
            mdu_byte byte = mdu_view_get(k, out, &k->spots[i]);
            for (unsigned bit = 0; bit < mdu_cell_bits(k->spots[i].cell); bit++)
                bits[count++] = byte.bit[bit];
        }
        *value++ = mdu_word_of(bits, count, false);
    }
}
