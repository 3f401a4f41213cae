# The 1802 core, the board and `mdu run`.
mdu_SOURCES += cli/cmd_run.c cli/board_options.c cli/board_options.h cli/run/job.c cli/run/job.h \
	cli/run/ports.c cli/run/ports.h cli/run/report.c cli/run/trace.c cli/run/trace.h \
	cli/run/vcd.c cli/run/vcd.h
header_HEADERS += include/mdu/cpu.h
libemu_la_SOURCES += emu/core/opcodes.c emu/core/opcodes.h emu/core/core.h emu/core/cpu.c \
	emu/core/machine.h emu/core/execute.c emu/core/decimal.h emu/core/counter.c emu/core/counter.h \
	emu/core/prefixed.h

header_HEADERS += include/mdu/board.h
libemu_la_SOURCES += emu/board/board.c emu/board/wiring.c emu/board/wiring.h emu/board/advice.c \
	emu/board/decoders.h emu/board/hazard_log.c emu/board/hazard_log.h

dist_doc_DATA += docs/emulator.md
script_tests += tests/cli/run.sh tests/cli/vcd.sh tests/board/examples.sh
EXTRA_DIST += tests/core/rig.h tests/board/rig.h examples/multiply24.asm examples/long-divide.asm

if UNIT_TESTS
unit_tests += tests/core/alu tests/core/flow tests/core/transfers tests/core/host tests/core/counter
tests_core_alu_LDADD = $(TEST_LIBS)
tests_core_flow_LDADD = $(TEST_LIBS)
tests_core_transfers_LDADD = $(TEST_LIBS)
tests_core_host_LDADD = $(TEST_LIBS)
tests_core_counter_LDADD = $(TEST_LIBS)

unit_tests += tests/board/programs tests/board/wiring
tests_board_programs_LDADD = $(TEST_LIBS)
tests_board_wiring_LDADD = $(TEST_LIBS)
endif
