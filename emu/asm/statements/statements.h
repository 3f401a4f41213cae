/*
 * The fourth layer: what statements do. A dialect above it splits the lines, and says which
 * directives there are.
 *
 * The source is read several times. Whatever moves an address (ORG, DS, IF, REPT) may use only
 * names that are settled above it, so every pass lays the program out alike. Early passes only
 * collect names, the checking pass stores bytes and reports, and one more writes the listing.
 */
#ifndef MDU_EMU_ASM_STATEMENTS_STATEMENTS_H
#define MDU_EMU_ASM_STATEMENTS_STATEMENTS_H

#include "emu/asm/expressions/expressions.h"
#include "emu/isa/opcodes.h"

typedef struct {
    unsigned long line;
    bool active, decided, had_else;
} mdu_asm_condition;

typedef struct mdu_asm mdu_asm;
typedef struct mdu_asm_statement mdu_asm_statement;

typedef enum {
    MDU_ASM_PLAIN,
    MDU_ASM_NAMING,    /* it defines the label itself */
    MDU_ASM_MOVING,    /* its label takes the address that it moves to */
    MDU_ASM_CONDITION, /* it is read in skipped text too */
    MDU_ASM_OPENING,   /* a body follows */
    MDU_ASM_CLOSING,
    MDU_ASM_IGNORED,  /* with its operands, whatever they are */
    MDU_ASM_SHORTHAND /* stands for instructions, and a macro may take its name */
} mdu_asm_role;

typedef struct {
    const char *name;
    void (*run)(mdu_asm *as, mdu_asm_statement *statement);
    mdu_asm_role role;
} mdu_asm_directive;

struct mdu_asm_statement {
    mdu_span label, operation, operands, comment;
    mdu_span data;   /* RCA's data list, from its first comma on */
    bool bare_label; /* it has no colon */
    bool long_alias; /* LBPZ or the like, which in the first column is a label */
    /* What the operation is: at most one of these. */
    const mdu_asm_directive *directive;
    const mdu_asm_macro *macro;
    int32_t code;        /* of an instruction, with the prefix; or -1 */
    mdu_operand operand; /* of an instruction */
};

typedef struct {
    const mdu_asm_directive *const *tables; /* NULL ends the list, and a row of zeros each table */
    void (*run_line)(mdu_asm *as, mdu_span line);
    /* For the body of a macro or a repeat. */
    const char *(*find_comment)(mdu_span line);
    mdu_asm_statement (*parse)(mdu_asm *as, mdu_span line);
    /* These may be NULL: an item of DC that is no string; whether a byte's operand is cut to fit.
     */
    void (*emit_item)(mdu_asm *as, mdu_span item);
    bool (*gives_low_byte)(mdu_span operand);
    /* If it is not NULL, it takes each byte in place of the image. */
    void (*store)(mdu_asm *as, uint32_t address, uint8_t byte);
} mdu_asm_dialect;

struct mdu_asm {
    mdu_asm_text *source;
    mdu_asm_macros *macros;
    mdu_asm_symbols *symbols;
    const mdu_asm_dialect *dialect;
    struct mdu_asm02 *asm02; /* what only that dialect has */
    mdu_image *image;        /* takes the bytes */
    FILE *listing;           /* in the pass that writes it */
    uint32_t listed_from;    /* where the linker has put the address 0 */

    mdu_names operations; /* directives, and the mnemonics met so far */
    mdu_names not_mnemonics;
    mdu_asm_condition conditions[MDU_ASM_MAX_DEPTH];
    unsigned open_conditions;

    mdu_cpu_model cpu;
    uint32_t address; /* of the next byte; at most 0x10000 */
    bool misplaced;   /* an overlap or an overrun has been reported since the last ORG */
    bool warned_mov;  /* that warning comes once */

    struct {
        mdu_span text;
        uint32_t address;
        size_t bytes;
        unsigned cycles;
        bool has_address, listed;
    } line;
};

static inline bool mdu_asm_is(const mdu_asm_statement *statement, const char *directive) {
    return statement->directive && !strcmp(statement->directive->name, directive);
}

/* listing.c */
void mdu_asm_begin_line(mdu_asm *as, mdu_span text);
void mdu_asm_list_line(mdu_asm *as);
void mdu_asm_list_heading(FILE *out);
void mdu_asm_list_file(FILE *out, const char *name);
void mdu_asm_list_symbols(const mdu_image *image, FILE *out);

/* operations.c */
bool mdu_asm_learn_directives(mdu_asm *as);
const mdu_asm_directive *mdu_asm_find_directive(const mdu_asm *as, mdu_span word);
/* Gives the statement the directive, or the code and the kind of operand, that the word names. */
bool mdu_asm_find_operation(mdu_asm *as, mdu_asm_statement *statement, mdu_span word);

/* conditions.c */
bool mdu_asm_skipping(const mdu_asm *as);
/* NULL at the limit. In skipped text it is decided already, so that no branch is taken. */
mdu_asm_condition *mdu_asm_open_condition(mdu_asm *as);
/* NULL, with an error about that directive, if none is open. */
mdu_asm_condition *mdu_asm_current_condition(mdu_asm *as, const char *directive);
extern const mdu_asm_directive mdu_asm_condition_directives[];

/* reading.c */
void mdu_asm_read_frame(mdu_asm *as);
/* Reads a file or a body in place of the current line. */
void mdu_asm_enter(mdu_asm *as, mdu_asm_frame frame);

/* data.c */
void mdu_asm_place_label(mdu_asm *as, const mdu_asm_statement *statement);
void mdu_asm_emit(mdu_asm *as, unsigned byte);
/* Leaves a gap. */
void mdu_asm_skip(mdu_asm *as, uint32_t count);
/* A byte or a big-endian word must fit, signed or unsigned. */
void mdu_asm_check_width(mdu_asm *as, mdu_asm_value value, unsigned size);
void mdu_asm_emit_value(mdu_asm *as, mdu_asm_value value, unsigned size);
/* The items of a DC. */
void mdu_asm_emit_constants(mdu_asm *as, mdu_span list);
extern const mdu_asm_directive mdu_asm_data_directives[];

/* directives.c */
extern const mdu_asm_directive mdu_asm_general_directives[];

/* encode.c */
/* What the value adds to the instruction's opcode. After an error, it is a number that serves. */
unsigned mdu_asm_register_or_port(mdu_asm *as, const mdu_asm_statement *statement,
                                  mdu_asm_value value);
/* Whether a short branch whose operand comes next can reach the target. If not, that is an error.
 */
bool mdu_asm_check_page(mdu_asm *as, unsigned target);
void mdu_asm_emit_opcode(mdu_asm *as, unsigned code);
void mdu_asm_instruction(mdu_asm *as, const mdu_asm_statement *statement);
bool mdu_asm_is_whole_instruction(mdu_asm *as, const mdu_asm_statement *statement);
extern const mdu_asm_directive mdu_asm_shorthands[];

/* bodies.c */
void mdu_asm_call(mdu_asm *as, const mdu_asm_statement *statement);
extern const mdu_asm_directive mdu_asm_macro_directives[];

#endif
