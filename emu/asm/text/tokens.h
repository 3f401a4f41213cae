/* The pieces of a line of source. Nothing here knows what a name means. */
#ifndef MDU_EMU_ASM_TEXT_TOKENS_H
#define MDU_EMU_ASM_TEXT_TOKENS_H

#include "base/chars.h"

#define MDU_ASM_MAX_NAME 255

static inline bool mdu_asm_is_word_char(char c) {
    return mdu_is_letter(c) || mdu_is_digit(c) || c == '_' || c == '?' || c == '@';
}

/* A word, a number, a string or else one character. The text must not be empty. */
mdu_span mdu_asm_take_token(mdu_span *text);

/* Skips blanks and takes a name; empty if none follows. A dot before a letter belongs to it. */
mdu_span mdu_asm_take_name(mdu_span *text);

/* Skips blanks and takes this character, if it follows. */
bool mdu_asm_take(mdu_span *text, char c);

/* Takes the trimmed text before the next comma outside brackets and strings, but not the comma. */
mdu_span mdu_asm_take_item(mdu_span *text);

/* Takes the text before the next `;` outside strings, but not the `;`. */
mdu_span mdu_asm_take_statement(mdu_span *text);

bool mdu_asm_is_one_token(mdu_span text);

/* Where the line's comment begins, or its end. */
const char *mdu_asm_find_comment(mdu_span line);

/* Whether the name is a word of expressions, such as HIGH or AND. */
bool mdu_asm_is_operator_word(mdu_span name);

#endif
