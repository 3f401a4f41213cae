#include "emu/asm/text/tokens.h"

#include "base/numeral.h"

static void skip_word(mdu_span *text) {
    while (mdu_asm_is_word_char(mdu_peek(*text, 0)))
        text->at++;
}

static void skip_string(mdu_span *text, char quote) {
    while (text->at < text->end) {
        char c = *text->at++;
        if (c == quote && !mdu_take(text, quote))
            return;
        if (c == '\\' && quote == '"' && text->at < text->end)
            text->at++;
    }
}

mdu_span mdu_asm_take_token(mdu_span *text) {
    const char *first = text->at++;
    if (*first == '\'' || *first == '"') {
        skip_string(text, *first);
    } else if (mdu_upper(*first) == 'T' && mdu_take(text, '\'')) {
        skip_string(text, '\'');
    } else if (mdu_base_of_letter(*first) && mdu_take(text, '\'')) {
        skip_word(text);
        mdu_take(text, '\'');
    } else if (mdu_asm_is_word_char(*first) || *first == '$' || *first == '#') {
        skip_word(text);
    }
    return (mdu_span){first, text->at};
}

static bool opens_name(char c) {
    return mdu_asm_is_word_char(c) && !mdu_is_digit(c);
}

mdu_span mdu_asm_take_name(mdu_span *text) {
    mdu_skip_blanks(text);
    const char *first = text->at;
    if (opens_name(mdu_peek(*text, 0)))
        skip_word(text);
    while (mdu_peek(*text, 0) == '.' && opens_name(mdu_peek(*text, 1))) {
        text->at++;
        skip_word(text);
    }
    return (mdu_span){first, text->at};
}

bool mdu_asm_take(mdu_span *text, char c) {
    mdu_skip_blanks(text);
    return mdu_take(text, c);
}

mdu_span mdu_asm_take_item(mdu_span *text) {
    const char *first = text->at;
    for (long open = 0; text->at < text->end && (*text->at != ',' || open > 0);) {
        open += (*text->at == '(') - (*text->at == ')');
        mdu_asm_take_token(text);
    }
    return mdu_trimmed((mdu_span){first, text->at});
}

mdu_span mdu_asm_take_statement(mdu_span *text) {
    const char *first = text->at;
    while (text->at < text->end && *text->at != ';')
        mdu_asm_take_token(text);
    return (mdu_span){first, text->at};
}

bool mdu_asm_is_one_token(mdu_span text) {
    return !mdu_span_empty(text) && mdu_asm_take_token(&text).end == text.end;
}

const char *mdu_asm_find_comment(mdu_span line) {
    if (mdu_peek(line, 0) == '*')
        return line.at;
    for (; line.at < line.end && *line.at != ';'; mdu_asm_take_token(&line))
        if (*line.at == '.' && mdu_peek(line, 1) == '.' && mdu_peek(line, 2) != '/')
            break;
    return line.at;
}

bool mdu_asm_is_operator_word(mdu_span name) {
    return mdu_span_is(name, "HIGH") || mdu_span_is(name, "LOW") || mdu_span_is(name, "NOT");
}
