/* Splits a line into its fields, in the common syntax and in RCA's. */
#ifndef MDU_EMU_ASM_DIALECTS_FIELDS_H
#define MDU_EMU_ASM_DIALECTS_FIELDS_H

#include "emu/asm/statements/statements.h"

extern const mdu_asm_directive *const mdu_asm_common_tables[];

mdu_asm_statement mdu_asm_parse(mdu_asm *as, mdu_span line);

/* Text without a comment. Only one that `opens_line` can have a label without a colon. */
mdu_asm_statement mdu_asm_parse_statement(mdu_asm *as, mdu_span text, bool opens_line);

/* Splits the text into the operation and its operands. Returns whether it is a known one. */
bool mdu_asm_take_operation(mdu_asm *as, mdu_asm_statement *out, mdu_span text);

/* The long branch that the word is another name for, or NULL. */
const char *mdu_asm_long_alias(mdu_span word);

#endif
