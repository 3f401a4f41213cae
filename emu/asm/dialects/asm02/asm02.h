/*
 * The dialect of Asm/02. Like that assembler it reads a file twice, and leaves records for a
 * linker. Where Asm/02 cuts a value, drops text or relocates wrongly, so does this, with a warning.
 *
 *     text                                  gives
 *     ldi 300, ldi label                    the low byte
 *     101b                                  the decimal 101
 *     db "a;b"                              only the a
 *     #IFDEF, .align 16, org in a proc      nothing
 *     $ in #if                              where the line above began
 *     equ, ds or a macro's kind that needs
 *         a name further down               the value of the first pass
 *     rldi r7,x and sret r6                 no word; register 0
 *     in a proc:
 *         ldi label                         a word relocated, which spoils the next byte
 *         dw end-start                      the proc's start added
 *         equ of a label, br to an extrn,
 *             an operand of the 1805's      no relocation
 *         mov r7,label+5                    a high byte that is off by one, in some places
 */
#ifndef MDU_EMU_ASM_DIALECTS_ASM02_ASM02_H
#define MDU_EMU_ASM_DIALECTS_ASM02_ASM02_H

#include "emu/asm/dialects/asm02/object.h"
#include "emu/asm/statements/statements.h"

extern const mdu_asm_dialect mdu_asm02_dialect;

/* Gives `as` this dialect's state. False without memory. */
bool mdu_asm02_open(mdu_asm *as);
void mdu_asm02_close(mdu_asm *as);

/* Appends the file's records. It reports errors, and leaves the warnings to mdu_asm02_review. */
void mdu_asm02_assemble(mdu_asm *as, mdu_objects *objects, const mdu_image_file *file,
                        bool in_library);

/*
 * Reads a file again once the image is linked, for the warnings and the listing of what was taken.
 * `starts` has the address of each of its procs, or -1.
 */
void mdu_asm02_review(mdu_asm *as, const mdu_image_file *file, bool in_library,
                      const int32_t *starts);

#endif
