/* The third layer: symbols, and the expressions that use them. */
#ifndef MDU_EMU_ASM_EXPRESSIONS_EXPRESSIONS_H
#define MDU_EMU_ASM_EXPRESSIONS_EXPRESSIONS_H

#include "emu/asm/macros/macros.h"

typedef struct {
    int64_t number;
    bool unknown;  /* not yet, or after an error; `number` is then 0 */
    bool late;     /* it leans on a name that is defined further down */
    bool inverted; /* by ~ or NOT, whose sign says nothing about the width meant */
} mdu_asm_value;

typedef enum {
    MDU_ASM_LABEL,
    MDU_ASM_CONSTANT,
    MDU_ASM_VARIABLE
} mdu_asm_kind;

/* What an entry of the symbol table lacks; it has the same index. */
typedef struct {
    const char *file;
    uint32_t line;
    uint8_t pass; /* the last one that met its definition; 0 after a mere LOCAL */
    bool variable : 1, unknown : 1, late : 1, inverted : 1, used : 1;
} mdu_asm_symbol;

typedef struct {
    mdu_asm_text *source;
    const mdu_asm_macros *macros;
    const uint32_t *here; /* the address of the statement being read */
    mdu_names names;
    mdu_asm_symbol *items;
    size_t room;
    size_t unsettled;         /* constants that this pass could give no value */
    mdu_asm_symbol valueless; /* the first of them that the checking pass needed */
    mdu_span late_name;       /* the last name that this line took from further down */
    char last_label[MDU_ASM_MAX_NAME + 1];
} mdu_asm_symbols;

/* expression.c. False means bad syntax; any other error leaves an unknown value. */
bool mdu_asm_expression(mdu_asm_symbols *symbols, mdu_asm_value *value, mdu_span *text);
bool mdu_asm_term(mdu_asm_symbols *symbols, mdu_asm_value *value, mdu_span *text);
/* An expression from `low` to `high` that the layout may depend on. */
bool mdu_asm_settled(mdu_asm_symbols *symbols, int64_t *number, mdu_span *text, const char *what,
                     int64_t low, int64_t high);

/* symbols.c. The names must lie in the line being read. */
mdu_asm_value mdu_asm_look_up(mdu_asm_symbols *symbols, mdu_span name);
bool mdu_asm_is_defined(mdu_asm_symbols *symbols, mdu_span name);
void mdu_asm_define(mdu_asm_symbols *symbols, mdu_span name, mdu_asm_value value,
                    mdu_asm_kind kind);
void mdu_asm_declare_local(mdu_asm_symbols *symbols, mdu_span name);
/* Whether anything reads the name. In the checking pass that holds for the whole source. */
bool mdu_asm_is_used(mdu_asm_symbols *symbols, mdu_span name);
void mdu_asm_mark_used(mdu_asm_symbols *symbols, mdu_span name);

#endif
