/*
 * The assembler and the disassembler, for the 1802 and the 1805.
 *
 * Source beyond one of these limits is refused, with the limit's name:
 *
 *     a file; all included files together                     16 MiB each
 *     a line, before and after expansion                      64 KiB
 *     nesting of brackets; of conditions; of includes,
 *         macros and repeats; of Asm/02's #defines            64 each
 *     what macros, repeats and repeated includes produce      16 MiB; 1,000,000 lines, with one
 *                                                             more for each call or round
 *     bytes that DS and ALIGN fill; local labels' full names  16 MiB each
 *     searches for a name in a macro call or a round          2,100,000
 *     rounds of one repeat                                    65,536
 *     symbols; the characters of a name                       500,000; 255
 *     macros; parameters; included files                      10,000; 64; 1,000
 *     a chain of constants that each use one further down     64; fewer if reading the source
 *                                                             again for each passes 32 MiB
 *     Asm/02's #defines in a file; .ops; arguments of one     100,000; 10,000; 9
 *     files to link; procs                                    10,000 each
 *     those files, with what they include and expand to       64 MiB
 *     their bytes, labels and references together             2,000,000
 *
 * At most 1,000 errors and 100 warnings are reported.
 */
#ifndef MDU_ASM_H
#define MDU_ASM_H

#include <mdu/image.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef enum {
    MDU_DIALECT_COMMON = 0, /* what today's cross-assemblers agree on; `;` opens a comment */
    MDU_DIALECT_RCA = 1,    /* RCA's level I; `;` parts statements */
    MDU_DIALECT_ASM02 = 2   /* Asm/02, with its procs linked as Link/02 does it */
} mdu_dialect;

/* For all source that is later loaded into the image. MDU_ERR_ARGUMENT for an unknown value. */
MDU_API mdu_status mdu_image_set_dialect(mdu_image *image, mdu_dialect dialect);

/*
 * Gives all source that is later loaded into the image a constant, as if `name EQU value` stood
 * above it, or for Asm/02 a `#define`. A second call for a name replaces its value.
 * MDU_ERR_ARGUMENT if source of the image's dialect could not define that name.
 */
MDU_API mdu_status mdu_image_define(mdu_image *image, const char *name, int64_t value);

/* `#define name text`. MDU_ERR_ARGUMENT unless the image's dialect is Asm/02. */
MDU_API mdu_status mdu_image_define_text(mdu_image *image, const char *name, const char *text);

/*
 * Adds a source file, or a folder of `*.asm` files, from which source that is later loaded gets the
 * procs that it needs. MDU_ERR_ARGUMENT unless the image's dialect is Asm/02. With that dialect,
 * mdu_image_load also takes a folder: a library without a program, which gives only what is
 * required.
 */
MDU_API mdu_status mdu_image_add_library(mdu_image *image, const char *path);

/*
 * Has the next load also link the proc that has or holds this name, if a library has one. It goes
 * behind those that the program needs. NULL stands for the names in the `;@ entry` lines of the
 * files that are linked, and of a folder that is loaded.
 */
MDU_API mdu_status mdu_image_require(mdu_image *image, const char *name);

/*
 * mdu_image_load for a file that is source, whatever it looks like. If it has no errors and
 * `listing` is not NULL, writes each line there with its address, bytes and machine cycles;
 * MDU_ERR_IO if the stream shows an error afterwards.
 */
MDU_API mdu_status mdu_assemble(mdu_image *image, FILE *listing, const char *path,
                                const mdu_load_options *options,
                                const mdu_diagnostics *diagnostics);

/*
 * Writes source that assembles to the same bytes and start address, with the image's symbols as
 * labels. MDU_ERR_IO if the stream shows an error afterwards. It does not flush.
 */
MDU_API mdu_status mdu_disassemble_image(const mdu_image *image, FILE *out, mdu_cpu_model cpu);

/*
 * The same, but only what the flow reaches from the start and from the `count` entries is written
 * as code, and the rest as data.
 */
MDU_API mdu_status mdu_disassemble_flow(const mdu_image *image, FILE *out, mdu_cpu_model cpu,
                                        const uint16_t *entries, size_t count);

#define MDU_INSTRUCTION_TEXT_SIZE 32

/*
 * Writes the instruction that the `n` bytes at `address` begin with as source, such as "INP 6" or
 * "BNZ 0x0140", and returns its length, 1 to 4. An opcode that the CPU lacks, or one whose operand
 * is not among the bytes, gives "DB 0x68" and 1. With n = 0 it gives "" and 0.
 */
MDU_API size_t mdu_disassemble(char text[MDU_INSTRUCTION_TEXT_SIZE], const uint8_t *bytes, size_t n,
                               uint16_t address, mdu_cpu_model cpu);

#ifdef __cplusplus
}
#endif

#endif
