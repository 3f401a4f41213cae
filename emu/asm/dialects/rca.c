/* RCA's level I: several statements to a line, data lists, and constants sized by spelling. */
#include "emu/asm/dialects/rca.h"

#include "base/numeral.h"
#include "emu/asm/dialects/dialects.h"
#include "emu/asm/dialects/dispatch.h"
#include "emu/asm/dialects/fields.h"

#include <inttypes.h>

static bool contains(mdu_span text, const char *mark) {
    for (; !mdu_span_empty(text); mdu_asm_take_token(&text))
        if (mdu_span_begins(text, mark))
            return true;
    return false;
}

static const char *find_comment(mdu_span line) {
    const char *first = mdu_asm_find_comment(line);
    mdu_span rest = {first, line.end};
    if (mdu_peek(line, 0) == '*' || (mdu_span_begins(rest, ";@") && !contains(rest, "->")))
        return first;
    while (!mdu_span_empty(rest) && !mdu_span_begins(rest, ".."))
        mdu_asm_take_token(&rest);
    return rest.at;
}

const char *mdu_asm_level_two_form(mdu_span statement) {
    static const char *const marks[] = {"->", "@", ".AND.", ".OR.", ".XOR.", "GO TO ", "GOTO "};
    mdu_span rest = statement;
    mdu_asm_take_name(&rest);
    bool defines = mdu_span_begins(rest, ":") || mdu_span_begins(mdu_trimmed(rest), "=");
    for (size_t i = 0; i < sizeof marks / sizeof *marks; i++)
        if (contains(defines ? rest : statement, marks[i]))
            return marks[i];
    return NULL;
}

static void run_line(mdu_asm *as, mdu_span line) {
    mdu_span rest = {line.at, find_comment(line)};
    for (bool opens_line = true, more = true; more; opens_line = false) {
        mdu_span text = mdu_asm_take_statement(&rest);
        more = mdu_take(&rest, ';') && !mdu_span_empty(mdu_trimmed(rest));
        mdu_asm_begin_line(as, (mdu_span){text.at, more ? text.end : line.end});
        mdu_asm_statement statement = mdu_asm_parse_statement(as, text, opens_line);
        const char *form = mdu_asm_skipping(as) ? NULL : mdu_asm_level_two_form(text);
        if (form) {
            mdu_asm_place_label(as, &statement);
            mdu_asm_error(as->source,
                          "'%.*s' belongs to RCA's level II, and only level I is read: write "
                          "the instructions that it stands for",
                          MDU_QUOTE(mdu_trimmed(mdu_span_of(form))));
        } else if (more && statement.directive && statement.directive->role == MDU_ASM_OPENING) {
            mdu_asm_error(as->source, "%s must end its line", statement.directive->name);
        } else {
            mdu_asm_run_statement(as, &statement);
        }
        mdu_asm_list_line(as);
        more = more && as->source->status == MDU_OK && !mdu_asm_top(as->source)->ended;
    }
}

static bool opens_address(mdu_span item) {
    return mdu_span_is(mdu_asm_take_name(&item), "A") && mdu_asm_take(&item, '(');
}

static bool is_constant(mdu_span item) {
    return mdu_asm_is_one_token(item) && (mdu_asm_is_number(item) || mdu_asm_is_string(item));
}

/* Level I takes only the low byte of a symbol, but not of A(x) or #1234. */
static bool gives_low_byte(mdu_span operand) {
    return !opens_address(operand) && !is_constant(operand);
}

/* Two digits make a byte, at any length. The 0 that leads 0FFH is no digit of it. */
static void emit_hex(mdu_asm *as, mdu_span digits, bool has_suffix) {
    if (mdu_span_length(digits) % 2 && has_suffix && mdu_span_length(digits) > 1)
        mdu_take(&digits, '0');
    if (mdu_span_length(digits) % 2)
        mdu_asm_emit(as, mdu_digit_value(*digits.at++));
    for (; digits.at < digits.end; digits.at += 2)
        mdu_asm_emit(as, mdu_digit_value(digits.at[0]) << 4 | mdu_digit_value(digits.at[1]));
}

static void emit_item(mdu_asm *as, mdu_span item) {
    mdu_numeral numeral = mdu_split_numeral(item, 10, MDU_ASSEMBLER_MARKS);
    if (numeral.base == 16 && mdu_numeral_is_valid(numeral)) {
        emit_hex(as, numeral.digits, numeral.digits.at == item.at);
        return;
    }
    mdu_span rest = item;
    mdu_asm_value value;
    if (mdu_asm_expression(as->symbols, &value, &rest))
        mdu_asm_expect_end(as->source, rest);
    if (mdu_peek(item, 0) == '(') {
        mdu_asm_error(as->source,
                      "level I gives '%.*s' no size: write A(...) for two bytes, or A.0(...) "
                      "for one",
                      MDU_QUOTE(item));
        value = (mdu_asm_value){.unknown = true};
    }
    if (gives_low_byte(item) && value.number > 0xFF && value.number <= 0xFFFF) {
        mdu_asm_warn(as->source,
                     "'%.*s' is 0x%04" PRIX64 ", and a data list takes only its low byte: "
                     "write A.0(...) for that, or A(...) for both",
                     MDU_QUOTE(item), (uint64_t)value.number);
        value.number &= 0xFF;
    }
    mdu_asm_emit_value(as, value,
                       opens_address(item) || (is_constant(item) && value.number > 0xFF) ? 2 : 1);
}

const mdu_asm_dialect mdu_asm_rca_dialect = {.tables = mdu_asm_common_tables,
                                             .run_line = run_line,
                                             .find_comment = find_comment,
                                             .parse = mdu_asm_parse,
                                             .emit_item = emit_item,
                                             .gives_low_byte = gives_low_byte};
