#include "verify/engines/proof/execute/view.h"

mdu_word mdu_view_value(mdu_view *k, const mdu_clause *clause, const mdu_expr *expr,
                        mdu_question *q) {
    mdu_formula value = mdu_formula_of(k->p, clause, expr, k->s, q);
    k->wrong = mdu_or(k->c, k->wrong, value.fault);
    return value.word;
}

void mdu_allow(mdu_prover *p, mdu_word first, uint32_t count) {
    MDU_RESERVE(p->work, p->allowed, p->allowed_count + 1);
    p->allowed[p->allowed_count++] = (struct mdu_allowed){first, mdu_word_number(count)};
}

/* The COUNT of CHARS(). */
static mdu_word count_of(mdu_view *k, const mdu_clause *clause) {
    mdu_word count = mdu_view_value(k, clause, &clause->place.length, NULL);
    return mdu_word_field(&count, 0, 16, false);
}

static void end_what_is_allowed(mdu_view *k, mdu_word count) {
    k->p->allowed[k->p->allowed_count - 1].count = count;
}

void mdu_view_allow(mdu_view *k, const mdu_clause *clause) {
    for (const mdu_part *part = clause->place.parts; part; part = part->next)
        if (part->cell == MDU_CELL_MEMORY)
            mdu_allow(k->p, mdu_view_value(k, clause, &part->address, NULL), part->count);
    if (mdu_place_is_counted(&clause->place))
        end_what_is_allowed(k, count_of(k, clause));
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
        if ((!is_memory && part->cell >= MDU_CPU_CELLS) ||
            k->spot_count + part->count > MDU_MAX_TEXT + 1)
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

/* The bytes behind it and its NUL stay as they are. */
static void put_text(mdu_view *k, const mdu_clause *clause) {
    mdu_circuit *c = k->c;
    mdu_formula value = mdu_formula_of(k->p, clause, &clause->expr, k->s, NULL);
    const mdu_text_formula *text = value.text;
    unsigned nul = mdu_nul_bytes(&clause->place);
    k->wrong = mdu_or(c, k->wrong, mdu_or(c, value.fault, text->has[k->spot_count - 1]));
    if (!nul) {
        mdu_word count = count_of(k, clause), length = mdu_text_length(c, text);
        k->wrong = mdu_or(c, k->wrong, mdu_not(mdu_word_equal(c, &count, &length)));
    }
    for (unsigned i = 0; i < k->spot_count && i < text->most + nul; i++) {
        mdu_bit is_set = i < nul ? MDU_TRUE : text->has[i - nul];
        mdu_byte byte = text->byte[i];
        if (is_set != MDU_TRUE)
            byte = mdu_byte_choice(c, is_set, byte, mdu_view_get(k, clause, &k->spots[i]));
        if (!mdu_spot_write(k->p, k->s, &k->spots[i], byte))
            mdu_give_up_on(k->p, clause, too_open);
    }
}

static void read_chars(mdu_view *k, mdu_text_formula *text, const mdu_clause *out) {
    mdu_word count = count_of(k, out), most = mdu_word_number(MDU_MAX_TEXT);
    text->is_unended = mdu_word_less(k->c, &most, &count);
    for (; text->most < MDU_MAX_TEXT; text->most++) {
        mdu_word at = mdu_word_number(text->most);
        mdu_bit has = mdu_and(k->c, mdu_not(text->is_unended), mdu_word_less(k->c, &at, &count));
        if (has == MDU_FALSE)
            break;
        text->has[text->most] = has;
        text->byte[text->most] =
            mdu_byte_choice(k->c, has, mdu_view_get(k, out, &k->spots[text->most]), mdu_byte_of(0));
    }
}

static void read_up_to_nul(mdu_view *k, mdu_text_formula *text, const mdu_clause *out) {
    mdu_bit goes_on = MDU_TRUE;
    for (unsigned i = 0; i < k->spot_count; i++) {
        mdu_byte byte =
            mdu_byte_choice(k->c, goes_on, mdu_view_get(k, out, &k->spots[i]), mdu_byte_of(0));
        goes_on = mdu_any_bit(k->c, byte.bit, 8);
        if (i + 1 == k->spot_count || goes_on == MDU_FALSE)
            break;
        text->byte[i] = byte;
        text->has[text->most++] = goes_on;
    }
    text->is_unended = goes_on;
}

static const mdu_text_formula *read_text(mdu_view *k, const mdu_clause *out) {
    mdu_text_formula *text = mdu_text_new(k->p->work);
    (mdu_place_is_counted(&out->place) ? read_chars : read_up_to_nul)(k, text, out);
    if (out->place.ends_with_text) {
        mdu_word length = mdu_text_length(k->c, text);
        mdu_word nul = mdu_word_number(mdu_nul_bytes(&out->place));
        end_what_is_allowed(k, mdu_word_add(k->c, &length, &nul));
    }
    return text;
}

void mdu_view_put(mdu_view *k, const mdu_clause *clause) {
    if (clause->place.is_text) {
        put_text(k, clause);
        return;
    }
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
        k->p->texts[value - k->p->variables] = out->place.is_text ? read_text(k, out) : NULL;
        for (unsigned i = 0; !out->place.is_text && i < k->spot_count; i++) {
            mdu_byte byte = mdu_view_get(k, out, &k->spots[i]);
            for (unsigned bit = 0; bit < mdu_cell_bits(k->spots[i].cell); bit++)
                bits[count++] = byte.bit[bit];
        }
        *value++ = mdu_word_of(bits, count, false);
    }
}
