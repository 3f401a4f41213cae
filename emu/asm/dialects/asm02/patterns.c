/* `.op "NAME","KINDS","BYTES"`: instructions that the source defines. */
#include "base/array.h"
#include "emu/asm/dialects/asm02/parts.h"

#include <stdlib.h>

enum {
    MAX_PATTERNS = 10000,
    MAX_ARGUMENTS = 9
};

void mdu_asm02_reset_patterns(mdu_asm *as) {
    mdu_asm02 *own = as->asm02;
    while (own->patterns.count)
        free(own->patterns.items[--own->patterns.count].text);
    mdu_names_clear(&own->patterns.names);
}

static bool take_field(mdu_span *field, mdu_span *text) {
    const char *closing =
        mdu_asm_take(text, '"') ? memchr(text->at, '"', mdu_span_length(*text)) : NULL;
    if (!closing)
        return false;
    *field = (mdu_span){text->at, closing};
    text->at = closing + 1;
    return true;
}

static bool check_kinds(mdu_asm *as, mdu_span kinds) {
    if (mdu_span_length(kinds) > MAX_ARGUMENTS)
        return mdu_asm_error(as->source, "the .op has more than the limit of 9 arguments");
    for (const char *at = kinds.at; at < kinds.end; at++)
        if (!mdu_is_one_of(mdu_upper(*at), "NBWR"))
            return mdu_asm_error(as->source, "the kinds of a .op are N, B, W and R, not '%.*s'",
                                 MDU_QUOTE(kinds));
    return true;
}

static bool check_bytes(mdu_asm *as, mdu_span bytes, size_t arguments) {
    for (unsigned digits = 0; !mdu_span_empty(bytes);) {
        mdu_span from = bytes;
        char mark = mdu_upper(*bytes.at++);
        if (mdu_is_one_of(mark, "$HLWT")) {
            unsigned number = mdu_digit_value(mdu_peek(bytes, 0));
            if (number < 1 || number > arguments)
                return mdu_asm_error(as->source,
                                     "'%.*s' names no argument of the .op, which has %zu",
                                     mdu_span_empty(bytes) ? 1 : 2, from.at, arguments);
            bytes.at++;
        } else if (!mdu_is_blank(mark) && mdu_digit_value(mark) == 16) {
            return mdu_asm_error(as->source,
                                 "the bytes of a .op are hex digits, $n, Hn, Ln, Wn and Tn, not "
                                 "'%.*s'",
                                 MDU_QUOTE(from));
        }
        digits = mdu_is_blank(mark) || mark == 'W' ? 0
                 : mdu_is_one_of(mark, "HLT")      ? 2
                                                   : digits + 1;
        if (digits == 3)
            mdu_asm_warn(as->source, "a byte of the .op keeps only its last two digits, at '%.*s'",
                         MDU_QUOTE(from));
    }
    return true;
}

static bool add(mdu_asm02 *own, mdu_span name, mdu_span kinds, mdu_span bytes) {
    int32_t index = (int32_t)own->patterns.count;
    if (!MDU_ARRAY_RESERVE(own->patterns.items, own->patterns.room, own->patterns.count + 1))
        return false;
    char *text = strndup(kinds.at, (size_t)(bytes.end - kinds.at));
    const mdu_name *entry = text ? mdu_names_match(&own->patterns.names, name) : NULL;
    if (!text || (!entry && !mdu_names_add(&own->patterns.names, name, index))) {
        free(text);
        return false;
    }
    mdu_asm02_pattern *items = own->patterns.items;
    items[own->patterns.count++] =
        (mdu_asm02_pattern){{text, text + mdu_span_length(kinds)},
                            {text + (bytes.at - kinds.at), text + (bytes.end - kinds.at)},
                            text,
                            -1,
                            index};
    if (entry) {
        items[items[entry->value].last].next = index;
        items[entry->value].last = index;
    }
    return true;
}

void mdu_asm02_define_pattern(mdu_asm *as, mdu_asm_statement *statement) {
    mdu_span text = statement->operands, name, kinds, bytes;
    if (!take_field(&name, &text) || !mdu_asm_take(&text, ',') || !take_field(&kinds, &text) ||
        !mdu_asm_take(&text, ',') || !take_field(&bytes, &text)) {
        mdu_asm_expected(as->source, "\"NAME\",\"KINDS\",\"BYTES\" behind .op",
                         statement->operands);
        return;
    }
    mdu_span rest = name;
    if (mdu_span_empty(mdu_asm02_take_run(&rest, "_")) || !mdu_span_empty(rest)) {
        mdu_asm_expected(as->source, "letters and digits as the name of a .op", name);
        return;
    }
    if (!check_kinds(as, kinds) || !check_bytes(as, bytes, mdu_span_length(kinds)))
        return;
    mdu_asm02_drop(as, text);
    if (as->asm02->patterns.count == MAX_PATTERNS)
        mdu_asm_over_limit(as->source, "more than the limit of 10,000 macros");
    else if (!add(as->asm02, name, kinds, bytes))
        mdu_asm_out_of_memory(as->source);
}

static bool fits(mdu_span kinds, const mdu_asm02_value *arguments, size_t count) {
    if (mdu_span_length(kinds) != count)
        return false;
    for (size_t i = 0; i < count; i++) {
        char kind = mdu_upper(kinds.at[i]);
        mdu_span text = arguments[i].text;
        uint16_t number = (uint16_t)arguments[i].term.number;
        if ((mdu_is_one_of(kind, "NR") && number > 15) || (kind == 'B' && number > 255) ||
            (kind == 'R' && mdu_register_named(mdu_asm02_take_run(&text, "")) < 1))
            return false;
    }
    return true;
}

/* Asm/02 relocates every argument by what it noted of the last. */
static void relocate(mdu_asm *as, char mark, mdu_asm02_value value, bool last_is_local) {
    mdu_record_kind asked = mark == 'H'   ? MDU_RECORD_ADD_HIGH
                            : mark == 'L' ? MDU_RECORD_ADD_LOW
                            : mark == 'W' ? MDU_RECORD_ADD_WORD
                                          : MDU_RECORD_ADD_BRANCH;
    bool can_be_right = !value.term.part || (mark == 'L' && value.term.part == MDU_ASM02_LOW);
    if (mark == 'T' && !value.has_external)
        mdu_asm02_check_branch(as, &value);
    mdu_asm02_relocate(as, &value,
                       (mdu_asm02_fixups){can_be_right ? asked : MDU_RECORD_NONE,
                                          last_is_local ? asked : MDU_RECORD_NONE,
                                          value.has_external ? asked : MDU_RECORD_NONE,
                                          (uint8_t)value.term.number});
}

typedef struct {
    unsigned value;
    bool is_begun;
} open_byte;

static void finish(mdu_asm *as, open_byte *byte) {
    if (byte->is_begun)
        mdu_asm_emit(as, byte->value & 0xFF);
    *byte = (open_byte){0};
}

static void emit(mdu_asm *as, mdu_span bytes, const mdu_asm02_value *arguments, size_t count) {
    open_byte byte = {0};
    while (!mdu_span_empty(bytes)) {
        char mark = mdu_upper(*bytes.at++);
        if (mdu_is_blank(mark)) {
            finish(as, &byte);
            continue;
        }
        const mdu_asm02_value *argument =
            mdu_digit_value(mark) < 16 ? NULL : &arguments[*bytes.at++ - '1'];
        unsigned number = argument ? (uint16_t)argument->term.number : mdu_digit_value(mark);
        if (!argument || mark == '$') {
            byte = (open_byte){byte.value << 4 | (number & 15), true};
            continue;
        }
        finish(as, &byte);
        relocate(as, mark, *argument, count && arguments[count - 1].has_local);
        if (mark == 'W') {
            mdu_asm_emit(as, number >> 8);
            mdu_asm_emit(as, number & 0xFF);
        } else {
            byte = (open_byte){mark == 'H' ? number >> 8 : number, true};
        }
    }
    finish(as, &byte);
}

bool mdu_asm02_run_pattern(mdu_asm *as, const mdu_asm_statement *statement) {
    const mdu_name *entry = mdu_names_match(&as->asm02->patterns.names, statement->operation);
    if (!entry)
        return false;
    mdu_asm02_value arguments[MAX_ARGUMENTS + 1] = {0};
    size_t count = 0;
    bool failed = false;
    for (mdu_span text = statement->operands; !mdu_span_empty(text) && count <= MAX_ARGUMENTS;
         mdu_take(&text, ',')) {
        arguments[count] = mdu_asm02_evaluate(as, &text);
        mdu_asm02_cut(as, &arguments[count], 16);
        failed |= arguments[count++].failed;
    }
    const mdu_asm02_pattern *items = as->asm02->patterns.items;
    int64_t i = entry->value;
    while (i >= 0 && mdu_asm_charge(as->source, MDU_ASM_EXPANDED_BYTES, 1) &&
           !fits(items[i].kinds, arguments, count))
        i = items[i].next;
    if (i < 0 && !failed)
        mdu_asm_error(as->source,
                      "no .op called '%.*s' takes these operands; the first has the kinds \"%.*s\"",
                      MDU_QUOTE(statement->operation), MDU_QUOTE(items[entry->value].kinds));
    else if (i >= 0 &&
             mdu_asm_charge(as->source, MDU_ASM_EXPANDED_BYTES, mdu_span_length(items[i].bytes)))
        emit(as, items[i].bytes, arguments, count);
    return true;
}
