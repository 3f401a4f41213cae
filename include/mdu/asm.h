/* The assembler and the disassembler, for the 1802 and the 1805. */
#ifndef MDU_ASM_H
#define MDU_ASM_H

#include <mdu/image.h>

#ifdef __cplusplus
extern "C" {
#endif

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
