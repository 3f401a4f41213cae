# Places the procs that a program in Asm/02's dialect needs.
libemu_la_SOURCES += emu/link/choose.c emu/link/link.c emu/link/link.h emu/link/linker.h \
	emu/link/messages.c emu/link/place.c emu/link/symbols.c emu/link/units.c
EXTRA_DIST += tests/fuzz/link.c tests/fuzz/seeds/link
script_tests += tests/cli/link.sh
