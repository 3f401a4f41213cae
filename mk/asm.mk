# The assembler and the disassembler.
header_HEADERS += include/mdu/asm.h
libemu_la_SOURCES += emu/asm/text/errors.c emu/asm/text/frames.c emu/asm/text/include.c \
	emu/asm/text/literals.c emu/asm/text/text.h emu/asm/text/tokens.c \
	emu/asm/text/tokens.h
libemu_la_SOURCES += emu/asm/macros/macros.c emu/asm/macros/macros.h
libemu_la_SOURCES += emu/asm/expressions/expression.c emu/asm/expressions/expressions.h \
	emu/asm/expressions/operators.c emu/asm/expressions/operators.h \
	emu/asm/expressions/symbols.c
libemu_la_SOURCES += emu/asm/statements/bodies.c emu/asm/statements/conditions.c \
	emu/asm/statements/data.c emu/asm/statements/directives.c \
	emu/asm/statements/encode.c emu/asm/statements/listing.c \
	emu/asm/statements/operations.c emu/asm/statements/reading.c \
	emu/asm/statements/statements.h
libemu_la_SOURCES += emu/asm/dialects/common.c emu/asm/dialects/dialects.h \
	emu/asm/dialects/dispatch.c emu/asm/dialects/dispatch.h \
	emu/asm/dialects/fields.c emu/asm/dialects/fields.h emu/asm/dialects/rca.c \
	emu/asm/dialects/rca.h
libemu_la_SOURCES += emu/asm/dialects/asm02/asm02.c \
	emu/asm/dialects/asm02/asm02.h emu/asm/dialects/asm02/data.c \
	emu/asm/dialects/asm02/defines.c emu/asm/dialects/asm02/directives.c \
	emu/asm/dialects/asm02/expression.c emu/asm/dialects/asm02/labels.c \
	emu/asm/dialects/asm02/object.h emu/asm/dialects/asm02/operands.c \
	emu/asm/dialects/asm02/parts.h emu/asm/dialects/asm02/patterns.c \
	emu/asm/dialects/asm02/preprocess.c emu/asm/dialects/asm02/records.c \
	emu/asm/dialects/asm02/stamps.c
libemu_la_SOURCES += emu/asm/assemble.c emu/asm/assemble.h emu/asm/settings.c
libemu_la_SOURCES += emu/disasm/disassemble.c emu/disasm/instruction.c emu/disasm/instruction.h \
	emu/disasm/walk.c emu/disasm/walk.h
nobase_dist_doc_DATA += docs/assembler.md docs/asm02.md
EXTRA_DIST += tests/asm/rewrite.h tests/fuzz/asm.c tests/fuzz/seeds/asm

if UNIT_TESTS
unit_tests += tests/asm/dialect tests/asm/source_errors tests/asm/round_trip tests/asm/rca \
	tests/asm/warnings tests/asm/asm02
tests_asm_asm02_LDADD = $(TEST_LIBS)
tests_asm_rca_LDADD = $(TEST_LIBS)
tests_asm_warnings_LDADD = $(TEST_LIBS)
tests_asm_dialect_LDADD = $(TEST_LIBS)
tests_asm_source_errors_LDADD = $(TEST_LIBS)
tests_asm_round_trip_LDADD = $(TEST_LIBS)
endif
