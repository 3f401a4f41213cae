# What emu/ and cli/ share: text, numerals, JSON, and in base/os all that is the operating system's.
libemu_la_SOURCES += base/arena.c base/arena.h base/array.c base/array.h base/builder.c base/builder.h \
	base/check.h \
	base/float_mode.h base/mix.h
libemu_la_SOURCES += base/board_settings.c base/board_settings.h
libemu_la_SOURCES += base/chars.h base/decode.c base/decode.h base/extremes.h base/entry_names.c base/entry_names.h \
	base/file.c base/file.h \
	base/lines.c base/lines.h base/names.c base/names.h base/numeral.c base/numeral.h \
	base/report.c base/report.h base/suggest.c base/suggest.h base/unicode.c base/unicode.h \
	base/os/clock.h base/os/files.h base/os/memory.h base/os/threads.h

# These print, or change the process, and so stay out of the library.
mdu_SOURCES += base/json.c base/json.h base/os/output.h base/os/process.h

if WINDOWS
libemu_la_SOURCES += base/os/windows/clock.c base/os/windows/files.c base/os/windows/strings.h \
	base/os/windows/threads.c base/os/windows/wide.c base/os/windows/wide.h
mdu_SOURCES += base/os/windows/output.c base/os/windows/process.c
else
libemu_la_SOURCES += base/os/posix/clock.c base/os/posix/files.c base/os/posix/threads.c
mdu_SOURCES += base/os/posix/output.c base/os/posix/process.c
endif

if UNIT_TESTS
unit_tests += tests/base/text
tests_base_text_SOURCES = tests/base/text.c base/json.c
tests_base_text_LDADD = $(TEST_LIBS)
endif
