# The board: memory, decoders and the chips' wiring.
header_HEADERS += include/mdu/board.h
libemu_la_SOURCES += emu/board/board.c emu/board/wiring.c emu/board/wiring.h emu/board/advice.c \
	emu/board/bus_per_host.h emu/board/decoders.h emu/board/hazard_log.c emu/board/hazard_log.h
nobase_dist_doc_DATA += docs/emulator.md
script_tests += tests/board/examples.sh
EXTRA_DIST += tests/board/rig.h

if UNIT_TESTS
unit_tests += tests/board/programs tests/board/wiring tests/board/cycles
tests_board_programs_LDADD = $(TEST_LIBS)
tests_board_wiring_LDADD = $(TEST_LIBS)
tests_board_cycles_LDADD = $(TEST_LIBS)
endif
