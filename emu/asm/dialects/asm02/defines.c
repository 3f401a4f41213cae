/* Names that stand for text, from #define and -D. */
#include "emu/asm/dialects/asm02/parts.h"

#include <inttypes.h>

enum {
    UNDEFINED = -1,
    MAX_DEFINES = 100000
};

bool mdu_asm02_is_defined(mdu_asm *as, mdu_span name) {
    const mdu_name *entry = mdu_names_match(&as->asm02->defines.names, name);
    return entry && entry->value != UNDEFINED;
}

void mdu_asm02_undefine(mdu_asm *as, mdu_span name) {
    mdu_name *entry = mdu_names_match(&as->asm02->defines.names, name);
    if (entry)
        entry->value = UNDEFINED;
}

void mdu_asm02_define(mdu_asm *as, mdu_span name, mdu_span text) {
    mdu_names *names = &as->asm02->defines.names, *texts = &as->asm02->defines.texts;
    if (names->count == MAX_DEFINES || texts->count == MAX_DEFINES) {
        mdu_asm_over_limit(as->source, "more than the limit of 100,000 #defines");
        return;
    }
    mdu_name *entry = mdu_names_match(names, name), *stored = mdu_names_find(texts, text);
    entry = entry ? entry : mdu_names_add(names, name, UNDEFINED);
    stored = stored ? stored : mdu_names_add(texts, text, 0);
    if (entry && stored)
        entry->value = stored - texts->items;
    else
        mdu_asm_out_of_memory(as->source);
}

void mdu_asm02_reset_defines(mdu_asm *as) {
    const mdu_image_settings *settings = as->source->request.settings;
    mdu_names_clear(&as->asm02->defines.names);
    mdu_names_clear(&as->asm02->defines.texts);
    for (size_t i = 0; i < settings->defines.count; i++) {
        const mdu_name *given = &settings->defines.items[i];
        char number[32]; /* a sign would give only 16 bits */
        snprintf(number, sizeof number, given->value < 0 ? "(0%" PRId64 ")" : "%" PRId64,
                 given->value);
        mdu_asm02_define(
            as, mdu_span_of(given->name),
            mdu_span_of(given->tag ? settings->define_texts.items[given->value].name : number));
    }
}

static bool append(mdu_asm *as, mdu_span piece) {
    size_t length = mdu_span_length(piece), *used = &as->asm02->defines.length;
    if (length > MDU_MAX_LINE_LENGTH - *used)
        return mdu_asm_over_limit(as->source, "the line expands past the limit of 64 KiB");
    memcpy(as->asm02->defines.line + *used, piece.at, length);
    *used += length;
    return true;
}

/* A word, a string or else one character. */
static mdu_span take_piece(mdu_span *text) {
    mdu_span word = mdu_asm02_take_run(text, "_");
    if (!mdu_span_empty(word))
        return word;
    char first = *text->at++;
    if (first == '\'' || first == '"') {
        const char *closing = memchr(text->at, first, mdu_span_length(*text));
        text->at = closing ? closing + 1 : text->end;
    }
    return (mdu_span){word.at, text->at};
}

static bool append_defined(mdu_asm *as, mdu_span *text) {
    mdu_skip_blanks(text);
    mdu_span name = mdu_asm02_take_run(text, "_");
    return mdu_asm_take(text, ')')
               ? append(as, mdu_span_of(mdu_asm02_is_defined(as, name) ? "1" : "0"))
               : mdu_asm_expected(as->source, "a ')'", *text);
}

static bool append_replaced(mdu_asm *as, mdu_span text, bool is_condition, unsigned depth) {
    for (bool valid = true; !mdu_span_empty(text);) {
        mdu_span piece = take_piece(&text);
        bool is_word = mdu_asm02_is_alphanumeric(*piece.at) || *piece.at == '_';
        const mdu_name *entry = is_word ? mdu_names_match(&as->asm02->defines.names, piece) : NULL;
        if (is_condition && mdu_span_is(piece, "defined") && mdu_asm_take(&text, '(')) {
            valid = append_defined(as, &text);
        } else if (!entry || entry->value == UNDEFINED) {
            valid = append(as, piece);
        } else if (depth == MDU_ASM_MAX_DEPTH) {
            valid = mdu_asm_error(as->source,
                                  "the #define of '%.*s' is circular, or nests deeper than the "
                                  "limit of 64",
                                  MDU_QUOTE(piece));
        } else {
            mdu_span meaning = mdu_span_of(as->asm02->defines.texts.items[entry->value].name);
            valid =
                mdu_asm_charge(as->source, MDU_ASM_EXPANDED_BYTES, mdu_span_length(meaning) + 1) &&
                append_replaced(as, meaning, is_condition, depth + 1);
        }
        if (!valid)
            return false;
    }
    return true;
}

bool mdu_asm02_replace(mdu_asm *as, mdu_span *text, bool is_condition) {
    const char *line = as->asm02->defines.line;
    if (!as->asm02->defines.names.count && !is_condition)
        return true;
    as->asm02->defines.length = 0;
    if (!append_replaced(as, *text, is_condition, 0))
        return false;
    *text = mdu_trimmed((mdu_span){line, line + as->asm02->defines.length});
    return true;
}
