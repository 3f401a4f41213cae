/* The lines of a draft that state its formula. */
#include "verify/draft/write.h"

typedef struct {
    mdu_builder *out;
    const mdu_survey *survey;
    const mdu_fit *fit;
    const mdu_row *row;
    mdu_shape shape;
} writer;

static void put_number(const writer *w, mdu_wide value) {
    char text[MDU_WIDE_TEXT];
    mdu_put(w->out, "%s", mdu_wide_decimal(text, value));
}

static void put_mask(const writer *w, unsigned size) {
    char text[MDU_WIDE_TEXT];
    mdu_put(w->out, " & %s", mdu_wide_hex(text, mdu_wide_ones(8 * size), 0));
}

/* A row's expression, with numbers in place of its constants. */
static void put_expr(const writer *w, const char *expr) {
    uint64_t k = w->fit->formula.k;
    while (*expr) {
        size_t length = strspn(expr, "abcdefghijklmnopqrstuvwxyz");
        mdu_span name = {expr, expr + length};
        if (mdu_span_is(name, "k"))
            put_number(w, mdu_wide_of(k));
        else if (mdu_span_is(name, "one") || mdu_span_is(name, "half"))
            put_number(w, mdu_wide_power_of_2((unsigned)k - mdu_span_is(name, "half")));
        else
            mdu_put_chars(w->out, expr, length += !length);
        expr += length;
    }
}

/* In brackets, if a reader would have to think about the order. */
static void put_term(const writer *w, const char *expr, const char *loose_operators) {
    bool is_loose = false;
    int depth = 0;
    for (const char *c = expr; *c; c++) {
        depth += (*c == '(') - (*c == ')');
        is_loose |= !depth && c != expr && strchr(loose_operators, *c);
    }
    mdu_put(w->out, "%s", is_loose ? "(" : "");
    put_expr(w, expr);
    mdu_put(w->out, "%s", is_loose ? ")" : "");
}

static const char *type_of(const writer *w) {
    return w->shape.domain == MDU_ON_FLOATS ? " as float32"
           : w->fit->formula.is_signed      ? " as signed"
                                            : "";
}

static void put_operand(const writer *w, char name, const uint8_t *bytes, unsigned size) {
    const char *text = mdu_text_of_domain((mdu_domain)w->shape.domain);
    if (!text && !mdu_survey_is_inline(w->survey, *bytes)) {
        mdu_put(w->out, "in      %c = ", name);
        mdu_put_place(w->out, w->survey, bytes, size);
        mdu_put(w->out, "%s\n", type_of(w));
        return;
    }
    mdu_put(w->out, "range   %c = ", name);
    put_number(w, mdu_limit_of(size, w->fit->formula.is_signed, false));
    mdu_put(w->out, "..");
    put_number(w, mdu_limit_of(size, w->fit->formula.is_signed, true));
    mdu_put(w->out, "\n");
    if (text)
        mdu_put(w->out, "set     TEXT(0x%04X) = %s\n",
                (unsigned)w->survey->bytes[*bytes].cell - MDU_CELL_MEMORY, text);
}

static void put_inline_bytes(const writer *w) {
    uint32_t first = MDU_CELL_MEMORY + w->survey->routine->verifier->task.layout.inline_at;
    unsigned count = w->survey->routine->inline_count, all = (unsigned)w->shape.a + w->shape.b;
    for (unsigned i = 0; i < count; i++) {
        unsigned at = mdu_text_of_domain((mdu_domain)w->shape.domain) ? all : 0;
        while (at < all && w->survey->bytes[w->fit->operands.byte[at]].cell != first + i)
            at++;
        unsigned shift = 8 * (at < w->shape.a ? at : at - w->shape.a);
        char name = at < w->shape.a ? 'a' : 'b';
        mdu_put(w->out, "%s", i ? ", " : "inline  ");
        if (at == all)
            mdu_put(w->out, "0");
        else if (shift)
            mdu_put(w->out, "%c >> %u & 0xFF", name, shift);
        else
            mdu_put(w->out, "%c & 0xFF", name);
    }
    mdu_put(w->out, "%s", count ? "\n" : "");
}

static bool overflows(const mdu_output_fit *out) {
    return out->goes_below || out->goes_above;
}

/* Such an output is read unsigned, and compared with the low bits. */
static bool is_masked(const writer *w, unsigned result) {
    return overflows(&w->fit->outputs[result]) && (result || w->fit->overflow == MDU_WRAPS);
}

static bool is_signed_output(const writer *w, unsigned result) {
    const mdu_output_fit *out = &w->fit->outputs[result];
    return w->fit->formula.is_signed && !is_masked(w, result) && !out->is_text &&
           w->survey->bytes[out->byte[0]].cell != MDU_CELL_DF;
}

static const char *flag_name(const writer *w) {
    static const char *const names[][2] = {{"error", "no_error"},
                                           {"overflow", "no_overflow"},
                                           {"carry", "no_carry"},
                                           {"borrow", "no_borrow"}};
    const mdu_fit *fit = w->fit;
    bool is_error =
        !fit->flag.shows_overflow || (w->row->undefined && w->shape.domain != MDU_ON_BCD);
    bool is_carry = !fit->formula.is_signed && fit->overflow == MDU_WRAPS;
    return names[is_error                   ? 0
                 : !is_carry                ? 1
                 : fit->outputs->goes_below ? 3
                                            : 2][fit->flag.is_inverted];
}

static bool is_only_end(const writer *w, unsigned n) {
    for (unsigned other = 0; other < 16; other++)
        if (other != n && w->fit->pointers[other].is_known)
            return false;
    return true;
}

static void put_end_name(const writer *w, unsigned n) {
    if (is_only_end(w, n))
        mdu_put(w->out, "end");
    else
        mdu_put(w->out, "end_%x", n);
}

static void put_outputs(const writer *w) {
    for (unsigned n = 0; n < MDU_MAX_RESULTS; n++) {
        const mdu_output_fit *out = &w->fit->outputs[n];
        if (!out->size)
            continue;
        mdu_put(w->out, "out     %s = ", w->row->results[n].name);
        unsigned address = w->survey->bytes[out->byte[0]].cell - MDU_CELL_MEMORY;
        if (out->is_text && out->has_nul) {
            mdu_put(w->out, "TEXT(0x%04X)", address);
        } else if (out->is_text) {
            mdu_put(w->out, "CHARS(0x%04X, len(", address);
            put_expr(w, w->row->results->expr);
            mdu_put(w->out, "))");
        } else {
            mdu_put_place(w->out, w->survey, out->byte, out->size);
        }
        mdu_put(w->out, "%s\n",
                w->shape.domain == MDU_ON_FLOATS || is_signed_output(w, n) ? type_of(w) : "");
    }
    if (w->fit->flag.is_found)
        mdu_put(w->out, "out     %s = DF\n", flag_name(w));
    for (unsigned n = 0; n < 16; n++) {
        if (!w->fit->pointers[n].is_known)
            continue;
        mdu_put(w->out, "out     ");
        put_end_name(w, n);
        mdu_put(w->out, " = R%X\n", n);
    }
}

static void put_overflow(const writer *w) {
    bool is_signed = w->fit->formula.is_signed, is_first = true;
    for (unsigned above = 0; above < 2; above++) {
        if (!(above ? w->fit->outputs->goes_above : w->fit->outputs->goes_below) && !is_signed)
            continue;
        mdu_put(w->out, "%s", is_first ? "" : " || ");
        put_term(w, w->row->results->expr, "<>");
        mdu_put(w->out, above ? " > " : " < ");
        put_number(w, mdu_limit_of(w->fit->size, is_signed, above));
        is_first = false;
    }
}

static bool may_be_undefined(const writer *w) {
    return w->row->undefined || w->fit->overflow == MDU_IS_UNDEFINED;
}

/* Without a flag that reports it, the contract leaves it out. */
static bool states_undefined(const writer *w) {
    return may_be_undefined(w) && w->fit->flag.is_found;
}

static void put_undefined(const writer *w) {
    if (!may_be_undefined(w))
        return;
    mdu_put(w->out, "let     undefined = ");
    put_expr(w, w->row->undefined ? w->row->undefined : "");
    if (w->fit->overflow == MDU_IS_UNDEFINED) {
        mdu_put(w->out, "%s", w->row->undefined ? " || " : "");
        put_overflow(w);
    }
    mdu_put(w->out, "\n%s", states_undefined(w) ? "" : "where   !undefined\n");
}

static void put_flag(const writer *w) {
    if (!w->fit->flag.is_found)
        return;
    mdu_put(w->out, "expect  %s == %s", flag_name(w), w->fit->flag.is_inverted ? "!" : "");
    if (!w->fit->flag.shows_overflow) {
        mdu_put(w->out, "undefined\n");
        return;
    }
    mdu_put(w->out, "(%s", may_be_undefined(w) ? "undefined || " : "");
    put_overflow(w);
    mdu_put(w->out, ")\n");
}

static void put_bits_of(const writer *w, const char *name, bool is_signed) {
    mdu_put(w->out, is_signed ? "bits(%s)" : "%s", name);
}

static void put_leftover(const writer *w, unsigned result) {
    const mdu_output_fit *out = &w->fit->outputs[result];
    bool is_b = out->leftover == MDU_LEAVES_B;
    if (out->leftover == MDU_LEAVES_ANYTHING) {
        mdu_put(w->out, "undefined || ");
        return;
    }
    mdu_put(w->out, "undefined ? ");
    put_bits_of(w, w->row->results[result].name, is_signed_output(w, result));
    mdu_put(w->out, " == ");
    if (out->leftover == MDU_LEAVES_CONSTANT) {
        put_number(w, mdu_wide_of(out->constant));
    } else if (out->leftover != MDU_LEAVES_TOP_OF_A && !w->fit->formula.is_signed &&
               out->size >= (is_b ? w->shape.b : w->shape.a)) {
        mdu_put(w->out, "%s", is_b ? "b" : "a");
    } else {
        mdu_put(w->out, "(%s", is_b ? "b" : "a");
        if (out->leftover == MDU_LEAVES_TOP_OF_A)
            mdu_put(w->out, " >> %u", 8 * out->size);
        put_mask(w, out->size);
        mdu_put(w->out, ")");
    }
    mdu_put(w->out, " : ");
}

static void put_result(const writer *w, unsigned result) {
    const mdu_row_result *row = &w->row->results[result];
    bool is_float = w->shape.domain == MDU_ON_FLOATS, is_signed = w->fit->formula.is_signed;
    mdu_put(w->out, "expect  ");
    if (states_undefined(w))
        put_leftover(w, result);
    mdu_put(w->out, is_float ? "same(%s, " : "%s == ", row->name);
    if (is_masked(w, result)) {
        mdu_put(w->out, "(");
        put_term(w, row->expr, "+-*/%<>=");
        put_mask(w, w->fit->outputs[result].size);
        mdu_put(w->out, ")");
    } else if (w->fit->overflow == MDU_SATURATES && !result) {
        for (unsigned greatest = 0; greatest < 2; greatest++) {
            mdu_put(w->out, greatest ? "min(" : "max(");
            put_number(w, mdu_limit_of(w->fit->size, is_signed, greatest));
            mdu_put(w->out, ", ");
        }
        put_expr(w, row->expr);
        mdu_put(w->out, "))");
    } else {
        put_term(w, row->expr, row->is_test ? "<>=" : "");
    }
    mdu_put(w->out, "%s\n", is_float ? ")" : "");
}

static void put_pointer_end(const writer *w, unsigned n) {
    const mdu_pointer_fit *end = &w->fit->pointers[n];
    const char *text = mdu_text_of_domain((mdu_domain)w->shape.domain);
    mdu_put(w->out, "expect  %s",
            end->only_if_defined && states_undefined(w) ? "undefined || " : "");
    put_end_name(w, n);
    mdu_put(w->out, " == 0x%04X", end->address);
    if (end->adds_length)
        mdu_put(w->out, " + len(%s)", text ? text : w->row->results->name);
    mdu_put(w->out, "\n");
}

void mdu_put_fit(mdu_builder *out, const mdu_survey *survey, const mdu_fit *fit) {
    const writer w = {out, survey, fit, fit->formula.row, fit->operands.shape};
    mdu_put_pointers(out, survey);
    put_operand(&w, 'a', fit->operands.byte, w.shape.a);
    if (w.shape.b)
        put_operand(&w, 'b', fit->operands.byte + w.shape.a, w.shape.b);
    if (w.shape.has_carry)
        mdu_put(out, "in      c = DF\n");
    put_inline_bytes(&w);
    put_outputs(&w);
    put_undefined(&w);
    put_flag(&w);
    for (unsigned n = 0; n < MDU_MAX_RESULTS; n++)
        if (fit->outputs[n].size)
            put_result(&w, n);
    for (unsigned n = 0; n < 16; n++)
        if (fit->pointers[n].is_known)
            put_pointer_end(&w, n);
}
