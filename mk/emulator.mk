# The 1802 core, the board and `mdu run`.
mdu_SOURCES += cli/cmd_run.c
header_HEADERS += include/mdu/cpu.h
libemu_la_SOURCES += emu/core/opcodes.c emu/core/opcodes.h emu/core/core.h emu/core/cpu.c \
	emu/core/machine.h emu/core/execute.c emu/core/decimal.h emu/core/counter.c emu/core/counter.h

header_HEADERS += include/mdu/board.h
libemu_la_SOURCES += emu/board/board.c emu/board/wiring.c emu/board/wiring.h emu/board/advice.c \
	emu/board/decoders.h emu/board/hazard_log.c emu/board/hazard_log.h
