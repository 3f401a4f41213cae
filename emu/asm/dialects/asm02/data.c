/* Asm/02's directives for data. */
#include "base/float_mode.h"
#include "emu/asm/dialects/asm02/parts.h"

#include <stdlib.h>

static void emit_long(mdu_asm *as, uint32_t number) {
    for (unsigned i = 0; i < 4; i++)
        mdu_asm_emit(as, number >> 8 * (as->asm02->pass.little_endian ? i : 3 - i) & 0xFF);
}

static void emit_string(mdu_asm *as, mdu_span *text) {
    char quote = *text->at++;
    while (text->at < text->end && *text->at != quote)
        mdu_asm_emit(as, (uint8_t)*text->at++);
    if (!mdu_take(text, quote))
        mdu_asm_warn(as->source, "the string lacks its closing %c%s", quote,
                     quote == '"' ? "; a ';' ends the line even there, but not inside '...'" : "");
    else if (mdu_peek(*text, 0) == quote)
        mdu_asm_warn(as->source, "%c%c ends one string and begins another, and gives no byte",
                     quote, quote);
}

static void emit_value(mdu_asm *as, mdu_span *text, unsigned size) {
    mdu_asm02_value value = mdu_asm02_evaluate(as, text);
    if (size == 1) {
        mdu_asm02_emit_byte(as, &value, false);
    } else if (size == 2) {
        mdu_asm02_emit_word(as, &value, as->asm02->pass.little_endian);
    } else {
        if (mdu_peek(value.text, 0) == '-' && !value.failed)
            mdu_asm_warn(as->source, "a sign gives only 16 bits, so '%.*s' is 0x%08lX: write 0%.*s",
                         MDU_QUOTE(value.text), (unsigned long)(uint32_t)value.term.number,
                         MDU_QUOTE(value.text));
        mdu_asm02_expect_fixed(as, &value);
        emit_long(as, (uint32_t)value.term.number);
    }
}

/* One quoted character is a value, and any other string is bytes. */
static void run_values(mdu_asm *as, mdu_asm_statement *statement) {
    unsigned size = mdu_asm_is(statement, "DB") ? 1 : mdu_asm_is(statement, "DW") ? 2 : 4;
    for (mdu_span text = statement->operands; !mdu_span_empty(text); mdu_skip_blanks(&text)) {
        if (mdu_is_one_of(*text.at, "'\"") && mdu_peek(text, 2) != *text.at)
            emit_string(as, &text);
        else
            emit_value(as, &text, size);
        mdu_asm_take(&text, ',');
    }
}

/* strtof wants the host's decimal point, and rounds in the host's mode. */
static uint32_t float_bits(mdu_asm *as, mdu_span item) {
    char zero[16], local[256 + sizeof zero], *end;
    if (mdu_span_length(item) > 255) {
        mdu_asm_error(as->source, "the number is longer than the limit of 255 characters");
        return 0;
    }
    int point_length = snprintf(zero, sizeof zero, "%.1f", 0.0) - 2;
    const char *point = memchr(item.at, '.', mdu_span_length(item));
    const char *behind = point ? point + 1 : item.end;
    snprintf(local, sizeof local, "%.*s%.*s%.*s", (int)((point ? point : item.end) - item.at),
             item.at, point ? point_length : 0, zero + 1, (int)(item.end - behind), behind);
    mdu_float_mode mode = mdu_save_float_mode();
    float number = strtof(local, &end);
    uint32_t bits;
    memcpy(&bits, &number, sizeof bits);
    mdu_set_float_mode(&mode);
    mdu_asm02_drop(as, mdu_span_of(end));
    return bits;
}

static void run_floats(mdu_asm *as, mdu_asm_statement *statement) {
    for (mdu_span text = statement->operands; !mdu_span_empty(text); mdu_take(&text, ','))
        emit_long(as, float_bits(as, mdu_asm_take_item(&text)));
}

static void emit_stamp(mdu_asm *as, mdu_asm02_stamp stamp, unsigned added) {
    unsigned value = (unsigned)mdu_asm02_stamp_value(as, stamp) + added;
    if (stamp == MDU_ASM02_YEAR || stamp == MDU_ASM02_BUILD)
        mdu_asm_emit(as, value >> 8 & 0xFF);
    mdu_asm_emit(as, value & 0xFF);
}

/* The three forms of Elf/OS's version header. */
static void run_version(mdu_asm *as, mdu_asm_statement *statement) {
    bool has_build = !mdu_asm_is(statement, "VER"), has_time = mdu_asm_is(statement, "EEVER");
    emit_stamp(as, MDU_ASM02_MONTH, (has_build ? 0x80U : 0) | (has_time ? 0x40U : 0));
    for (unsigned i = MDU_ASM02_DAY; i <= (has_time ? MDU_ASM02_SECOND : MDU_ASM02_YEAR); i++)
        emit_stamp(as, (mdu_asm02_stamp)i, 0);
    if (has_build)
        emit_stamp(as, MDU_ASM02_BUILD, 0);
    mdu_asm02_drop(as, statement->operands);
}

static void run_space(mdu_asm *as, mdu_asm_statement *statement) {
    mdu_asm02_value size = mdu_asm02_evaluate_last(as, statement->operands);
    unsigned count = mdu_asm02_cut(as, &size, 16);
    mdu_asm_skip(as, count);
    mdu_asm02_record(as, (mdu_record){MDU_RECORD_SKIP, .value = (uint16_t)count});
}

const mdu_asm_directive mdu_asm02_data_directives[] = {{"DB", run_values, MDU_ASM_PLAIN},
                                                       {"DW", run_values, MDU_ASM_PLAIN},
                                                       {"DD", run_values, MDU_ASM_PLAIN},
                                                       {"DF", run_floats, MDU_ASM_PLAIN},
                                                       {"DS", run_space, MDU_ASM_PLAIN},
                                                       {"VER", run_version, MDU_ASM_PLAIN},
                                                       {"EVER", run_version, MDU_ASM_PLAIN},
                                                       {"EEVER", run_version, MDU_ASM_PLAIN},
                                                       {0}};
