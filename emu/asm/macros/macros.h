/*
 * The second layer: macros. A body stays where it is in its file, and arguments are put into each
 * line as it is read. An argument keeps its caller's scope, so a macro's labels never capture it.
 */
#ifndef MDU_EMU_ASM_MACROS_MACROS_H
#define MDU_EMU_ASM_MACROS_MACROS_H

#include "emu/asm/text/text.h"

#define MDU_ASM_MAX_PARAMETERS 64

typedef struct {
    mdu_names parameters;
    const char *file;
    mdu_lines body;
    unsigned pass; /* the last one that met its definition */
    bool faulty;   /* its parameters have had an error, so its calls do nothing */
} mdu_asm_macro;

/* What a frame has beside its text. */
typedef struct {
    const mdu_asm_macro *macro; /* of a call */
    const mdu_span *arguments;  /* of a call; they lie in the line of the frame below */
    /* The line with arguments put in, and for each character the frame whose text it came from. */
    char *expanded;
    uint8_t *owners;
    size_t expanded_length;
} mdu_asm_expansion;

typedef struct {
    mdu_asm_text *source;
    mdu_names names; /* each has its index in `items` */
    mdu_asm_macro *items;
    mdu_asm_expansion frames[MDU_ASM_MAX_DEPTH + 1];
} mdu_asm_macros;

void mdu_asm_free_macros(mdu_asm_macros *macros);

/* The macro of this name, if this pass has met its definition; else NULL. */
const mdu_asm_macro *mdu_asm_find_macro(const mdu_asm_macros *macros, mdu_span name);

/* NULL after a fault that ends the work. */
mdu_asm_macro *mdu_asm_find_or_add_macro(mdu_asm_macros *macros, mdu_span name);

bool mdu_asm_read_parameters(mdu_asm_text *source, mdu_names *parameters, mdu_span text);

/* Prepares the frame that is pushed next as a call. The arguments must last until it ends. */
mdu_asm_frame mdu_asm_frame_of_call(mdu_asm_macros *macros, const mdu_asm_macro *macro,
                                    const mdu_span *arguments);

/* Puts the arguments into a line of a call, up to its comment. */
bool mdu_asm_expand(mdu_asm_macros *macros, mdu_span *line, const char *comment);

/* The frame whose text a character of a frame's line came from. */
unsigned mdu_asm_owner(const mdu_asm_macros *macros, unsigned frame, const char *character);

#endif
