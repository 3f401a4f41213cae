#include "cli/number.h"

#include "cli/text.h"

bool cli_split_numeral(mdu_numeral *numeral, const char *what, const char *text) {
    return mdu_read_numeral(numeral, what, text, &cli_diagnostics);
}

bool cli_number(uint64_t *value, const char *what, const char *text, uint64_t min, uint64_t max) {
    return mdu_read_number(value, what, text, min, max, &cli_diagnostics);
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
