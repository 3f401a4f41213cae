# The lane engine, with its column operations for each tier.
libemu_la_SOURCES += verify/engines/lanes/tables.c verify/engines/lanes/tables.h \
	verify/engines/lanes/addresses.c verify/engines/lanes/addresses.h \
	verify/engines/lanes/against.c verify/engines/lanes/against.h verify/engines/lanes/chips.c \
	verify/engines/lanes/chips.h verify/engines/lanes/cycles.c verify/engines/lanes/cycles.h \
	verify/engines/lanes/effects.c verify/engines/lanes/effects.h verify/engines/lanes/end_sites.c \
	verify/engines/lanes/expressions.c verify/engines/lanes/expressions.h verify/engines/lanes/group.h \
	verify/engines/lanes/groups.c verify/engines/lanes/groups.h verify/engines/lanes/judge.c \
	verify/engines/lanes/judge.h verify/engines/lanes/kernels/kernels.c \
	verify/engines/lanes/kernels/kernels.h verify/engines/lanes/lanes.c verify/engines/lanes/lanes.h \
	verify/engines/lanes/memory.c verify/engines/lanes/memory.h verify/engines/lanes/micro_ops.h \
	verify/engines/lanes/notices.c verify/engines/lanes/notices.h verify/engines/lanes/outcome.c \
	verify/engines/lanes/outcome.h verify/engines/lanes/pool.c verify/engines/lanes/pool.h \
	verify/engines/lanes/run.c verify/engines/lanes/run.h verify/engines/lanes/set_up.c \
	verify/engines/lanes/set_up.h verify/engines/lanes/slots.c verify/engines/lanes/slots.h \
	verify/engines/lanes/state.h verify/engines/lanes/steps.h verify/engines/lanes/stores.c \
	verify/engines/lanes/stores.h verify/engines/lanes/texts.c verify/engines/lanes/texts.h \
	verify/engines/lanes/variables.c verify/engines/lanes/variables.h

noinst_LTLIBRARIES += libcolumns.la
libcolumns_la_SOURCES = verify/engines/lanes/kernels/scalar.c verify/engines/lanes/kernels/reals_per_tier.h \
	verify/engines/lanes/kernels/bytes_per_tier.h verify/engines/lanes/kernels/table_per_tier.h \
	verify/engines/lanes/kernels/widths_per_tier.h verify/engines/lanes/kernels/words_per_tier.h
libcolumns_la_CFLAGS = $(AM_CFLAGS) $(VECTORIZE_CFLAGS)
libemu_la_LIBADD += libcolumns.la
if HAVE_AVX2
noinst_LTLIBRARIES += libcolumns2.la
libcolumns2_la_SOURCES = verify/engines/lanes/kernels/avx2.c
libcolumns2_la_CFLAGS = $(libcolumns_la_CFLAGS) $(AVX2_CFLAGS)
libemu_la_LIBADD += libcolumns2.la
endif
if HAVE_AVX512
noinst_LTLIBRARIES += libcolumns512.la
libcolumns512_la_SOURCES = verify/engines/lanes/kernels/avx512.c
libcolumns512_la_CFLAGS = $(libcolumns_la_CFLAGS) $(AVX512_CFLAGS) $(WIDE_CFLAGS)
libemu_la_LIBADD += libcolumns512.la
endif

if UNIT_TESTS
check_PROGRAMS += tests/engines/lanes/engines
tests_engines_lanes_engines_SOURCES = tests/engines/lanes/both.h tests/engines/lanes/engines.c \
	tests/engines/lanes/expression.h tests/engines/lanes/program.h \
	tests/support/tier.c tests/support/tier.h
tests_engines_lanes_engines_LDADD = $(TEST_LIBS)
unit_tests += tests/engines/board
tests_engines_board_SOURCES = tests/engines/board.c tests/engines/bus_program.h
tests_engines_board_LDADD = $(TEST_LIBS)
tier_tests += tests/engines/lanes/engines.scalar.tier tests/engines/lanes/engines.avx2.tier \
	tests/engines/lanes/engines.avx512.tier
endif
