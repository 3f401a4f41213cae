# Program images, symbols, the assembler and the disassembler.
header_HEADERS += include/mdu/image.h
mdu_SOURCES += cli/cmd_asm.c cli/cmd_disasm.c
