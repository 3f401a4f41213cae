#include "verify/draft/formulas.h"

#include "base/array.h"
#include "base/builder.h"
#include "verify/contract/read/reader.h"

#include <stdlib.h>

/* The names that a row may use. */
enum {
    A,
    B,
    C,
    K,
    ONE,
    HALF,
    NAMES
};

enum {
    MOST_NODES = 256,
    LONG_OPERAND_BITS = 5,
    SIZES = MDU_MAX_OPERAND_BYTES + 1
};

typedef struct {
    mdu_expr results[MDU_MAX_RESULTS], undefined; /* without nodes where the row has none */
} row_exprs;

struct mdu_formulas {
    mdu_arena arena;
    mdu_image *no_symbols;
    row_exprs *rows;
    mdu_expr texts[MDU_DOMAINS];
    mdu_screens screens[MDU_DOMAINS][SIZES][SIZES][2];
};

static bool read_expr(mdu_formulas *f, mdu_expr *expr, const char *text, bool of_floats) {
    static const char *const names[NAMES] = {"a", "b", "c", "k", "one", "half"};
    mdu_variable variables[NAMES];
    mdu_node scratch[MOST_NODES];
    if (!text)
        return true;
    for (unsigned n = 0; n < NAMES; n++)
        variables[n] = (mdu_variable){.name = names[n], .bits = 32, .high = mdu_wide_ones(32)};
    if (of_floats)
        variables[A].format = variables[B].format = (mdu_format){MDU_AS_FLOAT, 8, 23, 0};
    mdu_builder line = {0};
    mdu_put(&line, of_floats ? "bits(%s)" : "%s", text);
    mdu_contract contract = {.variables = variables, .input_count = NAMES};
    mdu_reader reader = {.image = f->no_symbols,
                         .arena = &f->arena,
                         .contract = &contract,
                         .rest = mdu_span_of(line.out_of_memory ? "" : line.text),
                         .names = (1U << NAMES) - 1,
                         .scratch = scratch,
                         .scratch_size = MOST_NODES};
    bool done = mdu_read_typed_expr(&reader, expr, MDU_ANY_TYPE, 0) && mdu_at_end(&reader);
    free(line.text);
    return done;
}

mdu_formulas *mdu_formulas_new(void) {
    mdu_formulas *f = calloc(1, sizeof *f);
    bool able = f && (f->no_symbols = mdu_image_new()) &&
                (f->rows = mdu_arena_take(&f->arena, mdu_catalogue_size * sizeof *f->rows, NULL));
    for (size_t i = 0; able && i < mdu_catalogue_size; i++) {
        const mdu_row *row = &mdu_catalogue[i];
        able = read_expr(f, &f->rows[i].undefined, row->undefined, false);
        for (unsigned n = 0; able && n < MDU_MAX_RESULTS; n++)
            able = read_expr(f, &f->rows[i].results[n], row->results[n].expr,
                             row->domain == MDU_ON_FLOATS);
    }
    for (unsigned domain = 0; able && domain < MDU_DOMAINS; domain++)
        able = read_expr(f, &f->texts[domain], mdu_text_of_domain((mdu_domain)domain), false);
    if (able)
        return f;
    mdu_formulas_free(f);
    return NULL;
}

void mdu_formulas_free(mdu_formulas *f) {
    if (!f)
        return;
    for (unsigned domain = 0; domain < MDU_DOMAINS; domain++)
        for (unsigned i = 0; i < SIZES * SIZES * 2; i++)
            free(f->screens[domain][i / 2 / SIZES][i / 2 % SIZES][i % 2].items);
    mdu_image_free(f->no_symbols);
    mdu_arena_free(&f->arena);
    free(f);
}

bool mdu_row_takes(const mdu_row *row, mdu_shape shape) {
    unsigned sizes = !shape.b             ? MDU_ONE_OPERAND
                     : shape.a == shape.b ? MDU_EQUAL_SIZES
                                          : MDU_SHORTER_B;
    return row->domain == shape.domain && row->operands & sizes &&
           !(row->operands & MDU_WITH_CARRY) == !shape.has_carry &&
           (shape.domain != MDU_ON_FLOATS || shape.a == 4);
}

static bool is_text(const mdu_expr *expr) {
    return expr->count && mdu_expr_last(expr)->type == MDU_TEXT;
}

bool mdu_result_is_text(const mdu_formulas *f, const mdu_row *row, unsigned result) {
    return is_text(&f->rows[row - mdu_catalogue].results[result]);
}

mdu_wide mdu_operand_value(const mdu_formula_instance *formula, uint64_t bits, unsigned bytes) {
    return mdu_wide_extend(mdu_wide_of(bits), bytes ? 8 * bytes : 1, formula->is_signed);
}

static mdu_row_value value_of(const mdu_expr *expr, const mdu_wide *names) {
    mdu_row_value value = {.has_value = false};
    mdu_scope scope = {names, NULL};
    mdu_typed typed;
    if (!is_text(expr)) {
        value.has_value = expr->count && !mdu_expr_value(&value.bits, expr, scope);
    } else if (!mdu_mixed_value(&typed, expr, scope, 0) &&
               typed.text.length < MDU_MAX_RESULT_BYTES) {
        for (; value.length < typed.text.length; value.length++)
            mdu_wide_deposit(&value.bits, 8U * value.length,
                             (uint8_t)typed.text.chars[value.length]);
        value.has_value = true;
    }
    return value;
}

static bool is_nan(mdu_wide bits) {
    return (bits.limb[0] & 0x7FFFFFFF) > 0x7F800000;
}

mdu_row_outcome mdu_work_out(const mdu_formulas *f, const mdu_formula_instance *formula,
                             mdu_sample sample) {
    const row_exprs *exprs = &f->rows[formula->row - mdu_catalogue];
    mdu_shape shape = formula->shape;
    mdu_wide names[NAMES] = {[A] = mdu_operand_value(formula, sample.a, shape.a),
                             [B] = mdu_operand_value(formula, sample.b, shape.b),
                             [C] = mdu_wide_of(sample.c),
                             [K] = mdu_wide_of(formula->k)};
    if (formula->row->constant == MDU_K_SHIFT) {
        names[ONE] = mdu_wide_power_of_2((unsigned)formula->k);
        names[HALF] = mdu_wide_shift_right(names[ONE], 1);
    }
    mdu_row_outcome outcome = {
        .is_undefined = !mdu_wide_zero(value_of(&exprs->undefined, names).bits),
        .has_long_operands = mdu_wide_length(names[A]) >= LONG_OPERAND_BITS &&
                             (mdu_wide_length(names[B]) >= LONG_OPERAND_BITS || !shape.b ||
                              shape.domain == MDU_ON_COUNTS)};
    for (unsigned n = 0; n < MDU_MAX_RESULTS && !outcome.is_undefined; n++) {
        mdu_row_value *value = &outcome.results[n];
        *value = value_of(&exprs->results[n], names);
        value->has_value &= shape.domain != MDU_ON_FLOATS || !is_nan(value->bits);
        bool is_operand =
            !mdu_wide_compare(value->bits, names[A]) || !mdu_wide_compare(value->bits, names[B]);
        value->is_telling =
            value->has_value && (formula->row->results[n].is_test ||
                                 (mdu_wide_length(value->bits) > 1 &&
                                  (!is_operand || mdu_text_of_domain((mdu_domain)shape.domain))));
    }
    return outcome;
}

unsigned mdu_sample_text(const mdu_formulas *f, char text[MDU_MAX_RESULT_BYTES], mdu_shape shape,
                         mdu_sample sample) {
    mdu_formula_instance formula = {.is_signed = shape.domain == MDU_ON_SIGNED_TEXT};
    mdu_wide a = mdu_operand_value(&formula, sample.a, shape.a);
    mdu_row_value value = value_of(&f->texts[shape.domain], &a);
    for (unsigned i = 0; i <= value.length; i++)
        text[i] = (char)mdu_wide_field(&value.bits, 8 * i, 8);
    return value.length + 1U;
}

bool mdu_add_screens(mdu_screens *screens, const mdu_formulas *f, const mdu_row *row,
                     mdu_shape shape, uint64_t k) {
    for (unsigned sign = MDU_UNSIGNED; sign <= MDU_SIGNED; sign++) {
        if (!(row->signs & sign))
            continue;
        if (!MDU_ARRAY_RESERVE(screens->items, screens->room, screens->count + 1))
            return false;
        mdu_screen *screen = &screens->items[screens->count++];
        screen->formula = (mdu_formula_instance){row, shape, sign == MDU_SIGNED, k};
        for (unsigned i = 0; i < MDU_FIRST_SAMPLES; i++) {
            mdu_row_outcome outcome = mdu_work_out(f, &screen->formula, mdu_draw_sample(shape, i));
            for (unsigned n = 0; n < MDU_MAX_RESULTS; n++) {
                screen->byte[n][i] = (uint8_t)outcome.results[n].bits.limb[0];
                screen->counts[n][i] = outcome.results[n].is_telling;
            }
        }
    }
    return true;
}

static uint64_t fixed_constant(mdu_constant_source source, unsigned bytes) {
    uint64_t span = 1;
    for (unsigned i = 0; i < bytes; i++)
        span *= 100;
    const uint64_t values[] = {[MDU_K_BITS] = 8 * (uint64_t)bytes,
                               [MDU_K_HEX_DIGITS] = 2 * (uint64_t)bytes,
                               [MDU_K_DECIMAL_DIGITS] = bytes * 8 * 30103 / 100000 + 1,
                               [MDU_K_BCD_SPAN] = span};
    return values[source];
}

const mdu_screens *mdu_screens_of(mdu_formulas *f, mdu_shape shape) {
    mdu_screens *screens = &f->screens[shape.domain][shape.a][shape.b][shape.has_carry];
    if (screens->count)
        return screens;
    bool able = true;
    for (const mdu_row *row = mdu_catalogue; row < mdu_catalogue + mdu_catalogue_size; row++) {
        if (!mdu_row_takes(row, shape) || row->constant >= MDU_K_AT_ZERO)
            continue;
        if (row->constant != MDU_K_SHIFT)
            able = able &&
                   mdu_add_screens(screens, f, row, shape,
                                   fixed_constant((mdu_constant_source)row->constant, shape.a));
        for (unsigned k = 1; row->constant == MDU_K_SHIFT && k <= 8U * shape.a; k++)
            able = able && mdu_add_screens(screens, f, row, shape, k);
    }
    screens->count = able ? screens->count : 0;
    return able ? screens : NULL;
}
