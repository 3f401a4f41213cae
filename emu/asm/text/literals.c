/* Numbers and strings. */
#include "base/numeral.h"
#include "emu/asm/text/text.h"

bool mdu_asm_is_number(mdu_span token) {
    char first = *token.at;
    return mdu_is_digit(first) || (mdu_base_of_letter(first) && mdu_peek(token, 1) == '\'') ||
           ((first == '$' || first == '#' || first == '%') && mdu_span_length(token) > 1);
}

bool mdu_asm_number(mdu_asm_text *source, int64_t *number, mdu_span token) {
    mdu_numeral numeral = mdu_split_numeral(token, 10, MDU_ASSEMBLER_MARKS);
    mdu_span digits = numeral.digits;
    bool valid = mdu_numeral_is_valid(numeral);
    uint64_t value = 0;
    *number = 0;
    if (valid && (!mdu_numeral_value(&value, numeral) || value > INT64_MAX))
        return mdu_asm_error(source, "'%.*s' is too large for 64 bits", MDU_QUOTE(token));
    *number = (int64_t)value;
    if (!valid && mdu_hex_run(token) == mdu_span_length(token))
        return mdu_asm_error(source, "'%.*s' is not a number; for hex write 0x%.*s",
                             MDU_QUOTE(token), MDU_QUOTE(token));
    if (!valid)
        return mdu_asm_error(source, "'%.*s' is not a number", MDU_QUOTE(token));
    if (numeral.base == 2 && digits.at == token.at && *number > 1 && !source->rca)
        return mdu_asm_error(source,
                             "'%.*s' is binary in some assemblers and decimal in others: write "
                             "0b%.*s or %.*s",
                             MDU_QUOTE(token), MDU_QUOTE(digits), MDU_QUOTE(digits));
    return true;
}

bool mdu_asm_is_string(mdu_span token) {
    return mdu_is_one_of(mdu_peek(token, 0), "'\"") || mdu_span_begins(token, "T'");
}

/* After the backslash. */
static bool take_escape(mdu_asm_text *source, char *byte, mdu_span *text) {
    static const char letters[] = "0abtnvfre\\'\"", bytes[] = "\0\a\b\t\n\v\f\r\x1B\\'\"";
    char letter = mdu_peek(*text, 0);
    if (letter == 'x' && mdu_hex_run((mdu_span){text->at + 1, text->end}) >= 2) {
        *byte = (char)(mdu_digit_value(text->at[1]) << 4 | mdu_digit_value(text->at[2]));
        text->at += 3;
        return true;
    }
    if (!mdu_is_one_of(letter, letters) || (letter == '0' && mdu_is_digit(mdu_peek(*text, 1))))
        return mdu_asm_error(source, "unknown escape in a string; write \\xNN for a byte, and \\\\ "
                                     "for a backslash");
    *byte = bytes[strchr(letters, letter) - letters];
    text->at++;
    return true;
}

bool mdu_asm_string(mdu_asm_text *source, mdu_span token, void (*put)(void *context, uint8_t byte),
                    void *context) {
    token.at += mdu_is_letter(*token.at);
    char quote = *token.at++;
    while (token.at < token.end) {
        char c = *token.at++;
        if (c == quote && !mdu_take(&token, quote))
            return true;
        if (c == '\\' && quote == '\'' && !source->rca &&
            mdu_is_one_of(mdu_peek(token, 0), "0nrtx\\"))
            return mdu_asm_error(source,
                                 "'\\%c' is an escape in some assemblers and two characters in "
                                 "others: use double quotes, where \\\\ is a backslash",
                                 *token.at);
        if (c == '\\' && quote == '"' && !take_escape(source, &c, &token))
            return false;
        put(context, (uint8_t)c);
    }
    return mdu_asm_error(source, "the string lacks its closing %c", quote);
}
