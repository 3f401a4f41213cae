#include "base/numeral.h"

#include "base/report.h"

#include <inttypes.h>

unsigned mdu_base_of_letter(char letter) {
    switch (mdu_upper(letter)) {
    case 'H':
    case 'X':
        return 16;
    case 'D':
        return 10;
    case 'O':
    case 'Q':
        return 8;
    case 'B':
        return 2;
    default:
        return 0;
    }
}

static mdu_numeral between(mdu_span text, size_t before, size_t after, unsigned base) {
    return (mdu_numeral){{text.at + before, text.end - after}, base, true};
}

mdu_numeral mdu_split_numeral(mdu_span text, unsigned plain_base, mdu_numeral_marks marks) {
    mdu_numeral plain = {text, plain_base, false};
    size_t length = mdu_span_length(text);
    if (length < 2)
        return plain;
    char first = *text.at, last = mdu_upper(text.end[-1]);
    if (length > 2 && mdu_span_begins(text, "0x"))
        return between(text, 2, 0, 16);
    if (first == '$' || first == '#')
        return between(text, 1, 0, 16);
    if (mdu_is_digit(first) && last == 'H') /* before 0b, for 0B1H */
        return between(text, 0, 1, 16);
    if (marks == MDU_HEX_MARKS)
        return plain;
    if (length > 2 && mdu_span_begins(text, "0b"))
        return between(text, 2, 0, 2);
    if (first == '%')
        return between(text, 1, 0, 2);
    if (marks == MDU_BINARY_MARKS)
        return plain;
    if (text.at[1] == '\'' && mdu_base_of_letter(first))
        return between(text, 2, length > 2 && last == '\'', mdu_base_of_letter(first));
    if (mdu_is_digit(first) && last != 'X' && mdu_base_of_letter(last))
        return between(text, 0, 1, mdu_base_of_letter(last));
    return plain;
}

bool mdu_numeral_is_valid(mdu_numeral numeral) {
    for (const char *at = numeral.digits.at; at < numeral.digits.end; at++)
        if (mdu_digit_value(*at) >= numeral.base)
            return false;
    return !mdu_span_empty(numeral.digits);
}

bool mdu_numeral_value(uint64_t *value, mdu_numeral numeral) {
    *value = 0;
    for (const char *at = numeral.digits.at; at < numeral.digits.end; at++) {
        unsigned digit = mdu_digit_value(*at);
        if (*value > (UINT64_MAX - digit) / numeral.base)
            return false;
        *value = *value * numeral.base + digit;
    }
    return true;
}

bool mdu_read_numeral(mdu_numeral *numeral, const char *what, const char *text,
                      const mdu_diagnostics *diagnostics) {
    mdu_span whole = mdu_span_of(text);
    *numeral = mdu_split_numeral(whole, 10, MDU_HEX_MARKS);
    if (mdu_numeral_is_valid(*numeral))
        return true;

    size_t bare = mdu_hex_run(whole);
    if (bare && bare <= 60 && (!text[bare] || mdu_span_is(mdu_span_of(text + bare), "H")))
        mdu_complain(diagnostics, NULL, 0, "%s: '%s' is not decimal; for hex write 0x%.*s", what,
                     text, (int)bare, text);
    else if (text[0] == '-' && mdu_is_digit(text[1]))
        mdu_complain(diagnostics, NULL, 0, "%s: '%.60s' is negative, and must not be", what, text);
    else
        mdu_complain(diagnostics, NULL, 0, "%s: '%.60s' is not a number such as 31 or 0x1F", what,
                     text);
    return false;
}

bool mdu_read_number(uint64_t *value, const char *what, const char *text, uint64_t min,
                     uint64_t max, const mdu_diagnostics *diagnostics) {
    mdu_numeral numeral;
    if (!mdu_read_numeral(&numeral, what, text, diagnostics))
        return false;
    uint64_t sum;
    if (mdu_numeral_value(&sum, numeral) && sum >= min && sum <= max) {
        *value = sum;
        return true;
    }
    if (numeral.base == 16)
        mdu_complain(diagnostics, NULL, 0, "%s: %.60s is outside 0x%" PRIX64 " to 0x%" PRIX64, what,
                     text, min, max);
    else
        mdu_complain(diagnostics, NULL, 0, "%s: %.60s is outside %" PRIu64 " to %" PRIu64, what,
                     text, min, max);
    return false;
}
