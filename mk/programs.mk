# Program images, symbols, the assembler and the disassembler.
header_HEADERS += include/mdu/image.h include/mdu/asm.h
libemu_la_SOURCES += emu/text/chars.h emu/text/decode.c emu/text/decode.h emu/text/file.c \
	emu/text/file.h emu/text/lines.c emu/text/lines.h emu/text/names.c emu/text/names.h \
	emu/text/suggest.c emu/text/suggest.h
libemu_la_SOURCES += emu/image/image.c emu/image/image.h emu/image/load.c emu/image/reader.c \
	emu/image/reader.h emu/image/records.c emu/image/colon.c emu/image/ut4.c emu/image/typed.c \
	emu/image/symbols.c emu/image/write.c
libemu_la_SOURCES += emu/asm/instruction.c emu/asm/instruction.h emu/asm/disassemble.c \
	emu/asm/assemble.c emu/asm/assemble.h emu/asm/state.h emu/asm/errors.c emu/asm/tokens.c \
	emu/asm/tokens.h emu/asm/literals.c emu/asm/operators.c emu/asm/operators.h \
	emu/asm/expression.c emu/asm/scope.c emu/asm/statement.c emu/asm/frames.c emu/asm/macros.c \
	emu/asm/include.c emu/asm/data.c emu/asm/directives.c emu/asm/encode.c emu/asm/listing.c
mdu_SOURCES += cli/program.c cli/program.h cli/cmd_asm.c cli/cmd_disasm.c
