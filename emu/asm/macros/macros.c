#include "emu/asm/macros/macros.h"

#include "base/check.h"

#include <stdlib.h>

enum {
    MAX_MACROS = 10000
};

void mdu_asm_free_macros(mdu_asm_macros *macros) {
    for (size_t i = 0; i < macros->names.count; i++)
        mdu_names_clear(&macros->items[i].parameters);
    for (size_t i = 0; i <= MDU_ASM_MAX_DEPTH; i++)
        free(macros->frames[i].expanded);
    mdu_names_clear(&macros->names);
    free(macros->items);
}

unsigned mdu_asm_owner(const mdu_asm_macros *macros, unsigned frame, const char *character) {
    const mdu_asm_expansion *in = &macros->frames[frame];
    return macros->source->frames[frame].call ? in->owners[character - in->expanded] : frame;
}

/* Takes a token. If it is a parameter, with or without a backslash, gives the argument instead. */
static const mdu_span *take_parameter(const mdu_asm_expansion *call, mdu_span *token,
                                      mdu_span *text) {
    mdu_span name = *token = mdu_asm_take_token(text), rest = *text;
    if (*name.at == '\\' && !mdu_span_empty(rest))
        name = mdu_asm_take_token(&rest);
    if (!mdu_asm_is_word_char(*name.at) || mdu_span_begins(rest, ".0(") ||
        mdu_span_begins(rest, ".1("))
        return NULL;
    const mdu_name *parameter = mdu_names_match(&call->macro->parameters, name);
    if (!parameter)
        return NULL;
    *text = rest;
    return &call->arguments[parameter->value];
}

static bool append(mdu_asm_macros *macros, mdu_span piece, bool is_argument) {
    unsigned depth = macros->source->depth, call = mdu_asm_top(macros->source)->call;
    mdu_asm_expansion *top = &macros->frames[depth];
    size_t length = mdu_span_length(piece), at = top->expanded_length;
    if (length > MDU_MAX_LINE_LENGTH - at)
        return mdu_asm_over_limit(macros->source, "the line expands past the limit of 64 KiB");
    for (size_t i = 0; i < length; i++) {
        top->expanded[at + i] = piece.at[i];
        top->owners[at + i] =
            (uint8_t)(is_argument ? mdu_asm_owner(macros, call - 1, piece.at + i) : depth);
    }
    top->expanded_length += length;
    return !is_argument || mdu_asm_charge(macros->source, MDU_ASM_EXPANDED_BYTES, length);
}

bool mdu_asm_expand(mdu_asm_macros *macros, mdu_span *line, const char *comment) {
    unsigned call = mdu_asm_top(macros->source)->call;
    mdu_asm_expansion *top = &macros->frames[macros->source->depth];
    MDU_ASSERT(call);
    if (!top->expanded) {
        if (!(top->expanded = malloc(2 * MDU_MAX_LINE_LENGTH))) {
            mdu_asm_out_of_memory(macros->source);
            return false;
        }
        top->owners = (uint8_t *)top->expanded + MDU_MAX_LINE_LENGTH;
    }
    top->expanded_length = 0;
    mdu_span text = {line->at, comment};
    for (mdu_span token; !mdu_span_empty(text);) {
        const mdu_span *argument = take_parameter(&macros->frames[call], &token, &text);
        if (!append(macros, argument ? *argument : token, argument != NULL))
            return false;
    }
    if (!append(macros, (mdu_span){text.end, line->end}, false))
        return false;
    *line = (mdu_span){top->expanded, top->expanded + top->expanded_length};
    return true;
}

mdu_asm_macro *mdu_asm_find_or_add_macro(mdu_asm_macros *macros, mdu_span name) {
    const mdu_name *known = mdu_names_match(&macros->names, name);
    size_t count = macros->names.count;
    if (known)
        return &macros->items[known->value];
    if (count == MAX_MACROS) {
        mdu_asm_over_limit(macros->source, "more than the limit of 10,000 macros");
        return NULL;
    }
    /* All at once, since calls point into it; pages that stay untouched cost nothing. */
    if (!macros->items)
        macros->items = calloc(MAX_MACROS, sizeof *macros->items);
    if (!macros->items || !mdu_names_add(&macros->names, name, (int64_t)count)) {
        mdu_asm_out_of_memory(macros->source);
        return NULL;
    }
    return &macros->items[count];
}

const mdu_asm_macro *mdu_asm_find_macro(const mdu_asm_macros *macros, mdu_span name) {
    const mdu_name *known = mdu_names_match(&macros->names, name);
    const mdu_asm_macro *macro = known ? &macros->items[known->value] : NULL;
    return macro && macro->pass == macros->source->pass ? macro : NULL;
}

bool mdu_asm_read_parameters(mdu_asm_text *source, mdu_names *parameters, mdu_span text) {
    mdu_names_clear(parameters);
    for (bool more = !mdu_span_empty(text); more; more = mdu_asm_take(&text, ',')) {
        mdu_span name = mdu_asm_take_name(&text);
        if (mdu_span_empty(name) || memchr(name.at, '.', mdu_span_length(name)))
            return mdu_asm_expected(source, "a parameter's name", (mdu_span){name.at, text.end});
        if (mdu_names_find(parameters, name))
            return mdu_asm_error(source, "two parameters are called '%.*s'", MDU_QUOTE(name));
        if (parameters->count == MDU_ASM_MAX_PARAMETERS)
            return mdu_asm_over_limit(source, "more than the limit of 64 parameters");
        if (!mdu_names_add(parameters, name, (int64_t)parameters->count)) {
            mdu_asm_out_of_memory(source);
            return false;
        }
    }
    return mdu_asm_expect_end(source, text);
}

mdu_asm_frame mdu_asm_frame_of_call(mdu_asm_macros *macros, const mdu_asm_macro *macro,
                                    const mdu_span *arguments) {
    unsigned call = macros->source->depth + 1;
    if (call <= MDU_ASM_MAX_DEPTH) { /* else the push fails */
        macros->frames[call].macro = macro;
        macros->frames[call].arguments = arguments;
    }
    return (mdu_asm_frame){.file = macro->file,
                           .lines = macro->body,
                           .is_call = true,
                           .call = call,
                           .scope = ++macros->source->scopes,
                           .counted = true};
}
