# Tells a program file's format, and loads it.
libemu_la_SOURCES += emu/load/load.c emu/load/format.c emu/load/format.h
EXTRA_DIST += tests/load/loaded.h tests/fuzz/image.c tests/fuzz/seeds/image

if UNIT_TESTS
unit_tests += tests/load/formats tests/load/dumps tests/load/warnings
tests_load_dumps_LDADD = $(TEST_LIBS)
tests_load_warnings_LDADD = $(TEST_LIBS)
tests_load_formats_LDADD = $(TEST_LIBS)
endif
