/* Reads numbers and quoted text. */
#include "verify/contract/read/parser.h"

#include "base/mix.h"
#include "base/numeral.h"

static bool goes_on_a_word(char c) {
    return mdu_is_digit(c) || mdu_is_letter(c);
}

/* "1e5h" is hex and "1..5" a range; a real has a point or an exponent, and no letter behind it. */
static bool take_real(mdu_parser *p, double *value, mdu_ratio *exact) {
    mdu_span rest = p->reader->rest, literal = rest;
    if (!mdu_take_decimal(&rest, value, exact) || goes_on_a_word(mdu_peek(rest, 0)))
        return false;
    literal.end = rest.at;
    if (mdu_numeral_is_valid((mdu_numeral){literal, 10, false}))
        return false;
    if (mdu_hex_run(literal) == mdu_span_length(literal))
        p->like_hex = literal;
    p->reader->rest = rest;
    return true;
}

bool mdu_parse_number(mdu_parser *p) {
    mdu_reader *reader = p->reader;
    mdu_span whole = reader->rest;
    double real;
    mdu_ratio exact;
    if (take_real(p, &real, &exact))
        return mdu_push_real(p, real, exact);
    do
        reader->rest.at++;
    while (goes_on_a_word(mdu_peek(reader->rest, 0)));
    whole.end = reader->rest.at;
    mdu_numeral numeral = mdu_split_numeral(whole, 10, MDU_BINARY_MARKS);
    if (!mdu_numeral_is_valid(numeral) && mdu_hex_run(whole) == mdu_span_length(whole))
        return mdu_refuse(reader, "'%.*s' is not a decimal number; for hex write 0x%.*s",
                          MDU_QUOTE(whole), MDU_QUOTE(whole));
    if (!mdu_numeral_is_valid(numeral))
        return mdu_refuse(reader, "'%.*s' is not a number", MDU_QUOTE(whole));

    mdu_wide value = {{0}};
    for (const char *digit = numeral.digits.at; digit < numeral.digits.end; digit++) {
        bool fits = mdu_wide_multiply(&value, value, mdu_wide_of(numeral.base));
        value = mdu_wide_add(value, mdu_wide_of(mdu_digit_value(*digit)));
        if (!fits || !mdu_wide_in_range(value))
            return mdu_refuse_limit(reader, "a number passes the limit of 256 bits");
    }
    return mdu_push_leaf(p, MDU_OP_CONSTANT, 0, value);
}

/* What follows a backslash; 0 if that is no escape. */
static char take_escape(mdu_span *rest) {
    static const char letters[] = "nrt\\", meanings[] = "\n\r\t\\";
    char c = mdu_peek(*rest, 0);
    if (mdu_is_one_of(c, letters) && mdu_take(rest, c))
        return meanings[strchr(letters, c) - letters];
    if (!mdu_take(rest, 'x') || mdu_hex_run(*rest) < 2)
        return '\0';
    rest->at += 2;
    return (char)(mdu_digit_value(rest->at[-2]) << 4 | mdu_digit_value(rest->at[-1]));
}

bool mdu_parse_text(mdu_parser *p) {
    mdu_reader *reader = p->reader;
    char chars[MDU_MAX_TEXT];
    size_t length = 0;
    for (reader->rest.at++; !mdu_take(&reader->rest, '"'); length++) {
        if (mdu_span_empty(reader->rest))
            return mdu_refuse(reader, "the text has no closing quote");
        if (length == MDU_MAX_TEXT)
            return mdu_refuse_limit(reader, "the text passes the limit of 255 bytes");
        chars[length] = *reader->rest.at++;
        if (chars[length] == '\\' && !(chars[length] = take_escape(&reader->rest)))
            return mdu_refuse(reader, "in text, '\\' begins \\n, \\r, \\t, \\\\ or \\x01 to \\xFF; "
                                      "a quote is \\x22");
    }
    /* The lines' own hash skips blanks. */
    for (size_t i = 0; reader->contract && i < length; i++)
        reader->contract->fingerprint = mdu_mix(reader->contract->fingerprint, (uint8_t)chars[i]);
    const void *text = mdu_reader_copy(reader, (mdu_span){chars, chars + length});
    if (!text || !mdu_push_leaf(p, MDU_OP_LITERAL, (unsigned)length, mdu_wide_of(0)))
        return false;
    mdu_last_node(p, 0)->type = MDU_TEXT;
    memcpy(mdu_last_node(p, 0)->literal, &text, sizeof text);
    return true;
}
