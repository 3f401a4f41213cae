/* Reads a call of a function. */
#include "verify/contract/read/parser.h"

#include "base/suggest.h"

#include <stdio.h>

typedef struct {
    const char *name;
    const char *operands; /* a letter for the type of each; NULL where `read` takes them */
    uint8_t code;         /* an mdu_function; with the type `?`, an mdu_op */
    bool (*read)(mdu_parser *p);
} function;

static bool read_operands(mdu_parser *p, const char *types, const char *user) {
    for (const char *type = types; *type; type++) {
        mdu_type wanted = *type == 'r' ? MDU_REAL : *type == 't' ? MDU_TEXT : MDU_INTEGER;
        if ((type != types && !mdu_require(p->reader, ",")) || !mdu_parse_expression(p) ||
            (*type != '?' && !mdu_make_type(p, 0, wanted, user)))
            return false;
    }
    return true;
}

static bool read_rounding(mdu_parser *p, mdu_format format) {
    static const char *const words[] = {"nearest", "zero", "floor", "ceil"};
    if (mdu_accept(p->reader, ",")) {
        mdu_span word = mdu_take_name(p->reader);
        while (format.rounding <= MDU_TO_CEIL && !mdu_span_is(word, words[format.rounding]))
            format.rounding++;
        if (format.rounding > MDU_TO_CEIL)
            return mdu_refuse(p->reader, "the rounding is nearest, zero, floor or ceil, not '%.*s'",
                              MDU_QUOTE(word));
    }
    return mdu_require(p->reader, ")") && mdu_emit_rounding(p, format);
}

static bool read_float32(mdu_parser *p) {
    return read_operands(p, "r", "float32()") && read_rounding(p, MDU_FLOAT32);
}

static bool read_float(mdu_parser *p) {
    mdu_format format;
    if (!read_operands(p, "rii", "float()"))
        return false;
    const mdu_node *widths = mdu_last_node(p, 1);
    if (widths[0].op != MDU_OP_CONSTANT || mdu_last_node(p, 0)->op != MDU_OP_CONSTANT)
        return mdu_refuse(p->reader, "in float(x, E, M), E and M must be constants");
    p->expr.count -= 2;
    p->depth -= 2;
    return mdu_float_format(p->reader, &format, widths[0].constant, widths[1].constant) &&
           read_rounding(p, format);
}

/* The last place of an integer is 1. */
static bool read_ulps(mdu_parser *p) {
    if (!read_operands(p, "??", "") || !mdu_require(p->reader, ")"))
        return false;
    mdu_format format = mdu_format_of(mdu_last_node(p, 1));
    if (mdu_last_node(p, 1)->type == MDU_REAL && !mdu_format_is_real(format))
        return mdu_refuse(p->reader, "ulps(r, x) needs an r with a last place: an integer, or a "
                                     "name that is declared 'as' a float or fixed");
    return mdu_make_type(p, 1, MDU_REAL, "ulps()") && mdu_make_type(p, 0, MDU_REAL, "ulps()") &&
           mdu_emit_function(p, MDU_FN_ULPS, 2, &format);
}

static bool read_ldexp(mdu_parser *p) {
    return read_operands(p, "ri", "ldexp()") && mdu_require(p->reader, ")") &&
           mdu_make_type(p, 0, MDU_REAL, "") && mdu_emit_function(p, MDU_FN_LDEXP, 2, NULL);
}

static const function functions[] = {{"signed", NULL, 0, mdu_parse_signed},
                                     {"bits", NULL, 0, mdu_parse_bits},
                                     {"float32", NULL, 0, read_float32},
                                     {"float", NULL, 0, read_float},
                                     {"ulps", NULL, 0, read_ulps},
                                     {"ldexp", NULL, 0, read_ldexp},
                                     {"abs", "?", MDU_OP_ABS, NULL},
                                     {"min", "??", MDU_OP_MIN, NULL},
                                     {"max", "??", MDU_OP_MAX, NULL},
                                     {"isqrt", "?", MDU_OP_ISQRT, NULL},
                                     {"bcd", "?", MDU_OP_BCD, NULL},
                                     {"tobcd", "?", MDU_OP_TOBCD, NULL},
                                     {"isbcd", "?", MDU_OP_ISBCD, NULL},
                                     {"bitlen", "i", MDU_FN_BITLEN, NULL},
                                     {"sqrt", "r", MDU_FN_SQRT, NULL},
                                     {"sin", "r", MDU_FN_SIN, NULL},
                                     {"cos", "r", MDU_FN_COS, NULL},
                                     {"tan", "r", MDU_FN_TAN, NULL},
                                     {"atan", "r", MDU_FN_ATAN, NULL},
                                     {"atan2", "rr", MDU_FN_ATAN2, NULL},
                                     {"exp", "r", MDU_FN_EXP, NULL},
                                     {"log", "r", MDU_FN_LOG, NULL},
                                     {"log2", "r", MDU_FN_LOG2, NULL},
                                     {"log10", "r", MDU_FN_LOG10, NULL},
                                     {"pow", "rr", MDU_FN_POW, NULL},
                                     {"floor", "r", MDU_FN_FLOOR, NULL},
                                     {"ceil", "r", MDU_FN_CEIL, NULL},
                                     {"trunc", "r", MDU_FN_TRUNC, NULL},
                                     {"isnan", "r", MDU_FN_ISNAN, NULL},
                                     {"isinf", "r", MDU_FN_ISINF, NULL},
                                     {"isnormal", "r", MDU_FN_ISNORMAL, NULL},
                                     {"same", "rr", MDU_FN_SAME, NULL},
                                     {"decimal", "i", MDU_FN_DECIMAL, NULL},
                                     {"hex", "ii", MDU_FN_HEX, NULL},
                                     {"len", "t", MDU_FN_LEN, NULL},
                                     {"number", "t", MDU_FN_NUMBER, NULL}};

static bool read_call(mdu_parser *p, const function *f) {
    char user[16];
    if (f->read)
        return f->read(p);
    snprintf(user, sizeof user, "%s()", f->name);
    if (!read_operands(p, f->operands, user) || !mdu_require(p->reader, ")"))
        return false;
    if (*f->operands == 'r' && f->code >= MDU_FN_FLOOR && f->code <= MDU_FN_TRUNC)
        return mdu_emit_whole_part(p, (mdu_function)f->code);
    return *f->operands == '?'
               ? mdu_emit_operator(p, (mdu_op)f->code, 0, user)
               : mdu_emit_function(p, (mdu_function)f->code, (unsigned)strlen(f->operands), NULL);
}

bool mdu_parse_function(mdu_parser *p, mdu_span name) {
    mdu_reader *reader = p->reader;
    mdu_suggestion near = {.typed = name};
    char all[300] = "";
    for (const function *f = functions; f < functions + sizeof functions / sizeof *functions; f++)
        if (mdu_span_is(name, f->name))
            return read_call(p, f);
    for (const function *f = functions; f < functions + sizeof functions / sizeof *functions; f++) {
        mdu_suggest(&near, f->name);
        snprintf(all + strlen(all), sizeof all - strlen(all), "%s%s", *all ? ", " : "", f->name);
    }
    if (mdu_span_is(name, "M") || mdu_span_is(name, "BE") || mdu_span_is(name, "LE") ||
        mdu_span_is(name, "TEXT"))
        return mdu_refuse(reader, "%.*s() is a place, not a value: name it with 'in' or 'out'",
                          MDU_QUOTE(name));
    if (near.best)
        return mdu_refuse(reader, "unknown function '%.*s'; did you mean '%s'?", MDU_QUOTE(name),
                          near.best);
    return mdu_refuse(reader, "unknown function '%.*s'; there are %s", MDU_QUOTE(name), all);
}
