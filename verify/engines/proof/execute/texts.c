#include "verify/engines/proof/execute/texts.h"

typedef mdu_text_formula text;

text *mdu_text_new(mdu_workspace *work) {
    return mdu_work_take(work, sizeof(text), NULL);
}

const text *mdu_text_literal(mdu_circuit *c, const char *chars, unsigned length) {
    text *a = mdu_text_new(c->work);
    for (; a->most < length; a->most++) {
        a->has[a->most] = MDU_TRUE;
        a->byte[a->most] = mdu_byte_of((uint8_t)chars[a->most]);
    }
    return a;
}

static mdu_bit has_length(mdu_circuit *c, const text *a, unsigned length) {
    return mdu_and(c, length ? a->has[length - 1] : MDU_TRUE, mdu_not(a->has[length]));
}

mdu_word mdu_text_length(mdu_circuit *c, const text *a) {
    mdu_word length = mdu_word_number(0);
    for (unsigned i = 0; i < a->most; i++) {
        mdu_word more = mdu_word_number(i + 1);
        length = mdu_word_choice(c, a->has[i], &more, &length);
    }
    return length;
}

mdu_bit mdu_texts_equal(mdu_circuit *c, const text *a, const text *b) {
    mdu_bit differs = mdu_or(c, a->is_unended, b->is_unended);
    for (unsigned i = 0; i <= a->most && i <= b->most; i++) {
        differs = mdu_or(c, differs, mdu_xor(c, a->has[i], b->has[i]));
        for (unsigned k = 0; i < a->most && i < b->most && k < 8; k++)
            differs = mdu_or(c, differs, mdu_xor(c, a->byte[i].bit[k], b->byte[i].bit[k]));
    }
    return mdu_not(differs);
}

const text *mdu_text_choice(mdu_circuit *c, mdu_bit selector, const text *then,
                            const text *otherwise) {
    text *a = mdu_text_new(c->work);
    a->most = then->most > otherwise->most ? then->most : otherwise->most;
    a->is_unended = mdu_choice(c, selector, then->is_unended, otherwise->is_unended);
    for (unsigned i = 0; i < a->most; i++) {
        a->has[i] = mdu_choice(c, selector, then->has[i], otherwise->has[i]);
        a->byte[i] = mdu_byte_choice(c, selector, then->byte[i], otherwise->byte[i]);
    }
    return a;
}

static const text *join(mdu_circuit *c, mdu_bit *fault, const text *a, const text *b) {
    text *both = mdu_text_new(c->work);
    *both = *a;
    both->is_unended = MDU_FALSE;
    both->most = a->most + b->most < MDU_MAX_TEXT ? a->most + b->most : MDU_MAX_TEXT;
    for (unsigned at = 0; at <= a->most; at++) {
        mdu_bit is_here = has_length(c, a, at);
        *fault = mdu_or(c, *fault, mdu_and(c, is_here, b->has[MDU_MAX_TEXT - at]));
        for (unsigned i = 0; is_here != MDU_FALSE && i < b->most && at + i < both->most; i++) {
            both->has[at + i] = mdu_choice(c, is_here, b->has[i], both->has[at + i]);
            both->byte[at + i] = mdu_byte_choice(c, is_here, b->byte[i], both->byte[at + i]);
        }
    }
    return both;
}

static mdu_byte character_of(mdu_circuit *c, const mdu_word *digit, bool may_be_letter) {
    mdu_word zero = mdu_word_number('0'), before_a = mdu_word_number('A' - 10);
    mdu_word ten = mdu_word_number(10), value = mdu_word_bitwise(c, mdu_or, digit, &zero);
    if (may_be_letter) {
        mdu_word letter = mdu_word_add(c, digit, &before_a);
        value = mdu_word_choice(c, mdu_word_less(c, digit, &ten), &value, &letter);
    }
    mdu_byte byte;
    for (unsigned i = 0; i < 8; i++)
        byte.bit[i] = mdu_word_bit(&value, i);
    return byte;
}

/* A character for each four bits, but for the leading zeros beyond `least` digits. */
static const text *spell(mdu_circuit *c, const mdu_word *digits, unsigned least, bool is_hex) {
    text *a = mdu_text_new(c->work);
    unsigned count = (mdu_word_length(digits) + 3) / 4;
    for (; a->most < count || a->most < least; a->most++) {
        mdu_word rest = mdu_word_field(digits, 4 * a->most, digits->width, false);
        mdu_word digit = mdu_word_field(&rest, 0, 4, false);
        mdu_bit counts = a->most < least ? MDU_TRUE : mdu_word_nonzero(c, &rest);
        a->has[a->most] = counts;
        for (unsigned i = a->most + 1; i--;)
            a->byte[i] = mdu_byte_choice(
                c, counts, i ? a->byte[i - 1] : character_of(c, &digit, is_hex), a->byte[i]);
    }
    return a;
}

static const text *decimal(mdu_evaluation *e, mdu_formula *a, mdu_operation_use use) {
    mdu_circuit *c = e->c;
    mdu_word size = mdu_word_abs(c, &a->word), digits = mdu_decimal_digits(e, &size, use);
    const text *sign = mdu_text_choice(c, mdu_word_sign(&a->word), mdu_text_literal(c, "-", 1),
                                       mdu_text_new(c->work));
    return join(c, &a->fault, sign, spell(c, &digits, 1, false));
}

static const text *hex(mdu_evaluation *e, mdu_formula *a, const mdu_word *width) {
    mdu_circuit *c = e->c;
    int32_t count = width->width <= 8 && mdu_word_sign(width) == MDU_FALSE
                        ? mdu_plain_bits(width->bit, width->width)
                        : MDU_NOT_PLAIN;
    if (count < 1 || count > MDU_WIDE_BITS / 4)
        mdu_give_up_on(e->p, e->clause, "needs a constant number of digits in hex() for a proof");
    unsigned bits = 4 * (unsigned)count;
    mdu_bit is_negative = mdu_word_sign(&a->word);
    mdu_word held = mdu_word_field(&a->word, 0, bits, true);
    mdu_word low = mdu_word_field(&a->word, 0, bits, false);
    mdu_word whole = mdu_word_field(&a->word, 0, a->word.width - 1, false);
    mdu_word digits = mdu_word_choice(c, is_negative, &low, &whole);
    a->fault =
        mdu_or(c, a->fault, mdu_and(c, is_negative, mdu_not(mdu_word_equal(c, &a->word, &held))));
    return spell(c, &digits, (unsigned)count, true);
}

void mdu_apply_to_text(mdu_evaluation *e, mdu_formula *operands, unsigned function,
                       mdu_operation_use use) {
    mdu_bit truth;
    switch (function) {
    case MDU_FN_DECIMAL:
        operands->text = decimal(e, operands, use);
        break;
    case MDU_FN_HEX:
        operands->text = hex(e, operands, &operands[1].word);
        break;
    case MDU_FN_JOIN:
        operands->text = join(e->c, &operands->fault, operands->text, operands[1].text);
        break;
    case MDU_FN_LEN:
        operands->word = mdu_text_length(e->c, operands->text);
        break;
    case MDU_FN_SAME_TEXT:
    case MDU_FN_OTHER_TEXT:
        truth = mdu_texts_equal(e->c, operands->text, operands[1].text) ^
                (function == MDU_FN_OTHER_TEXT);
        operands->word = mdu_word_of(&truth, 1, false);
        break;
    default:
        mdu_give_up_on(e->p, e->clause,
                       "reads text as a number, which a proof cannot: compare the text with "
                       "decimal() or hex() instead");
    }
}
