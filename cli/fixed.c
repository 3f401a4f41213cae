#include "cli/fixed.h"

#include <mdu/fixed.h>

#include "base/json.h"
#include "cli/number.h"
#include "cli/text.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

const cli_option cli_fixed_options[] = {
    {"--q", "I.F", "fixed point, of up to 32 bits: I (the sign's too) before the point, F after"},
    {"--round", "zero|floor|ceil|half-up|half-down|half-away|half-zero|half-even|half-odd",
     "the rounding (half-away)"},
    {"--unsigned", NULL, "the format has no sign"},
    {"--wrap", NULL, "keep the low bits of a result that does not fit, and do not saturate"},
    {0},
};

/* Every format is a word length of a 32-bit type. A raw value is extended to that type. */
typedef struct {
    mdu_qformat q;
    cli_word word;
} format;

typedef struct {
    uint32_t raw;
    char text[MDU_QTEXT_SIZE], hex[sizeof "0x12345678"];
} number;

bool cli_wants_fixed(const cli_args *args) {
    for (const cli_option *option = cli_fixed_options; option->name; option++)
        if (cli_flag(args, option->name))
            return true;
    return false;
}

/* One or two digits and then `end`, which *text moves past. */
static bool read_count(unsigned *count, const char **text, char end) {
    size_t length = strspn(*text, "0123456789");
    if (length < 1 || length > 2 || (*text)[length] != end)
        return false;
    *count = (unsigned)strtoul(*text, NULL, 10);
    *text += length + 1;
    return true;
}

bool cli_word_option(cli_word *word, const cli_args *args, const char *option) {
    if (!cli_flag(args, "--q"))
        return cli_refuse("--round, --unsigned and --wrap need --q");
    const char *text = cli_value(args, cli_flag(args, option) ? option : "--q"), *rest = text;
    unsigned whole, fraction;
    if (!read_count(&whole, &rest, '.') || !read_count(&fraction, &rest, '\0'))
        return cli_refuse("%s: '%.60s' is not a format such as 16.16, or 1.15 for Q15", option,
                          text);
    *word = (cli_word){whole + fraction, fraction, !cli_flag(args, "--unsigned")};
    if (!word->bits || word->bits > 32)
        return cli_refuse("%s: %s has %u bits, not 1 to 32; the sign counts before the point",
                          option, text, word->bits);
    return true;
}

bool cli_rounding_option(mdu_round *round, const cli_args *args) {
    const char *text = cli_flag(args, "--round") ? cli_value(args, "--round") : "half-away";
    static const char *const names[] = {
        [MDU_ROUND_ZERO] = "zero",           [MDU_ROUND_FLOOR] = "floor",
        [MDU_ROUND_HALF_UP] = "half-up",     [MDU_ROUND_HALF_AWAY] = "half-away",
        [MDU_ROUND_HALF_EVEN] = "half-even", [MDU_ROUND_CEIL] = "ceil",
        [MDU_ROUND_HALF_DOWN] = "half-down", [MDU_ROUND_HALF_ZERO] = "half-zero",
        [MDU_ROUND_HALF_ODD] = "half-odd"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        if (!strcmp(text, names[i])) {
            *round = (mdu_round)i;
            return true;
        }
    }
    return cli_refuse("--round: '%.60s' is not zero, floor, ceil, half-up, half-down, half-away, "
                      "half-zero, half-even or half-odd",
                      text);
}

static int read_format(format *f, const cli_args *args) {
    mdu_round round;
    if (!cli_word_option(&f->word, args, "--q") || !cli_rounding_option(&round, args))
        return CLI_ERROR;
    if (cli_flag(args, "--steps") || cli_flag(args, "--long") || args->operand_count > 2)
        return cli_error("--q does not go with --steps, --long or an ADDEND");
    uint64_t bits = f->word.bits;
    if (!cli_number_option(&bits, args, "--bits", 1, 32))
        return CLI_ERROR;
    if (bits != f->word.bits)
        return cli_error("--q %s has %u bits, but --bits says %" PRIu64, cli_value(args, "--q"),
                         f->word.bits, bits);
    f->q = mdu_qformat_bits(f->word.bits, f->word.frac_bits, round, !cli_flag(args, "--wrap"));
    return CLI_OK;
}

static ptrdiff_t compute(uint32_t *raw, uint32_t a, uint32_t b, bool divide, const format *f) {
    if (!f->word.has_sign)
        return (divide ? mdu_qdiv_u32 : mdu_qmul_u32)(raw, a, b, f->q);
    return (divide ? mdu_qdiv_s32 : mdu_qmul_s32)((int32_t *)raw, (int32_t)a, (int32_t)b, f->q);
}

static number spelt(uint32_t raw, const format *f) {
    number n = {.raw = raw};
    if (!f->word.has_sign)
        mdu_qprint_u32(n.text, sizeof n.text, raw, f->q);
    else
        mdu_qprint_s32(n.text, sizeof n.text, (int32_t)raw, f->q);
    int digits = f->word.bits < 32 ? (int)(f->word.bits + 3) / 4 : 8;
    snprintf(n.hex, sizeof n.hex, "0x%0*" PRIX32, digits, cli_word_bits(f->word, raw));
    return n;
}

static int read_operand(number *n, const char *what, const char *text, const format *f) {
    uint32_t raw = 0, most = (uint32_t)cli_word_most(f->word),
             least = (uint32_t)cli_word_least(f->word);
    ptrdiff_t status = !f->word.has_sign ? mdu_qparse_u32(&raw, text, f->q)
                                         : mdu_qparse_s32((int32_t *)&raw, text, f->q);
    *n = spelt(raw, f);
    if (status < 0)
        return cli_error("%s: '%.60s' is not a decimal number such as 3.25", what, text);
    if (status > 0)
        return cli_error("%s: %.60s is outside %s to %s", what, text, spelt(least, f).text,
                         spelt(most, f).text);
    return CLI_OK;
}

int cli_run_fixed(const cli_args *args, bool divide) {
    format f = {0};
    number a, b;
    if (read_format(&f, args) ||
        read_operand(&a, divide ? "DIVIDEND" : "A", args->operands[0], &f) ||
        read_operand(&b, divide ? "DIVISOR" : "B", args->operands[1], &f))
        return CLI_ERROR;
    uint32_t raw;
    bool misfit = compute(&raw, a.raw, b.raw, divide, &f) > 0;
    number result = spelt(raw, &f);
    if (cli_flag(args, "--json")) {
        mdu_json json = {.out = stdout, .compact = true};
        mdu_json_open_object(&json, NULL);
        mdu_json_string(&json, "a", a.hex);
        mdu_json_string(&json, "b", b.hex);
        mdu_json_string(&json, "result", result.hex);
        mdu_json_string(&json, "decimal", result.text);
        mdu_json_bool(&json, "overflow", misfit);
        mdu_json_close_object(&json);
        return CLI_OK;
    }
    const char *note = !misfit            ? ""
                       : divide && !b.raw ? " (the divisor is 0)"
                       : f.q.saturate     ? " (saturated)"
                                          : " (wrapped)";
    char sign = divide ? '/' : '*';
    printf("%s %c %s = %s%s\n", a.text, sign, b.text, result.text, note);
    printf("%s %c %s = %s\n", a.hex, sign, b.hex, result.hex);
    return CLI_OK;
}
