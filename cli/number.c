#include "cli/number.h"

#include "cli/text.h"

#include <inttypes.h>
#include <string.h>

unsigned cli_digit_value(char digit) {
    if (digit >= '0' && digit <= '9')
        return (unsigned)(digit - '0');
    int lower = digit | 0x20;
    return lower >= 'a' && lower <= 'f' ? (unsigned)(lower - 'a' + 10) : 16;
}

static bool all_digits(const char *digits, size_t length, unsigned base) {
    for (size_t i = 0; i < length; i++)
        if (cli_digit_value(digits[i]) >= base)
            return false;
    return length > 0;
}

bool cli_split_numeral(cli_numeral *numeral, const char *what, const char *text) {
    size_t length = strlen(text);
    bool suffix = length && (text[length - 1] == 'H' || text[length - 1] == 'h');
    if (text[0] == '0' && (text[1] == 'x' || text[1] == 'X'))
        *numeral = (cli_numeral){text + 2, length - 2, 16};
    else if (text[0] == '$' || text[0] == '#')
        *numeral = (cli_numeral){text + 1, length - 1, 16};
    else if (suffix && cli_digit_value(text[0]) < 10)
        *numeral = (cli_numeral){text, length - 1, 16};
    else
        *numeral = (cli_numeral){text, length, 10};
    if (all_digits(numeral->digits, numeral->length, numeral->base))
        return true;

    size_t bare = length - suffix;
    if (bare <= 60 && all_digits(text, bare, 16))
        cli_error("%s: '%s' is not decimal; for hex write 0x%.*s", what, text, (int)bare, text);
    else if (text[0] == '-' && cli_digit_value(text[1]) < 10)
        cli_error("%s: '%.60s' is negative, and must not be", what, text);
    else
        cli_error("%s: '%.60s' is not a number such as 31 or 0x1F", what, text);
    return false;
}

bool cli_number(uint64_t *value, const char *what, const char *text, uint64_t min, uint64_t max) {
    cli_numeral numeral;
    if (!cli_split_numeral(&numeral, what, text))
        return false;
    uint64_t sum = 0;
    bool fits = true;
    for (size_t i = 0; fits && i < numeral.length; i++) {
        unsigned digit = cli_digit_value(numeral.digits[i]);
        fits = sum <= (UINT64_MAX - digit) / numeral.base;
        sum = sum * numeral.base + digit;
    }
    if (fits && sum >= min && sum <= max) {
        *value = sum;
        return true;
    }
    if (numeral.base == 16)
        cli_error("%s: %.60s is outside 0x%" PRIX64 " to 0x%" PRIX64, what, text, min, max);
    else
        cli_error("%s: %.60s is outside %" PRIu64 " to %" PRIu64, what, text, min, max);
    return false;
}

bool cli_number_option(uint64_t *value, const cli_args *args, const char *name, uint64_t min,
                       uint64_t max) {
    const char *text = cli_value(args, name);
    return !text || cli_number(value, name, text, min, max);
}

bool cli_bits_option(unsigned *bits, const cli_args *args) {
    uint64_t value = *bits;
    if (!cli_number_option(&value, args, "--bits", 0, UINT64_MAX))
        return false;
    if (value != 8 && value != 16 && value != 24 && value != 32) {
        cli_error("--bits must be %s8, 16, 24 or 32", cli_flag(args, "--bits") ? "" : "given: ");
        return false;
    }
    *bits = (unsigned)value;
    return true;
}
