# Fixed-point arithmetic.
header_HEADERS += include/mdu/fixed.h include/mdu/qformat.h
detail_HEADERS += include/mdu/detail/fixed.h include/mdu/detail/rule.h
fixed_operations = lib/fixed/add.c lib/fixed/cabs.c lib/fixed/cmul.c lib/fixed/convert.c \
	lib/fixed/div.c lib/fixed/dot.c lib/fixed/fir.c lib/fixed/from_double.c \
	lib/fixed/from_float.c lib/fixed/mac.c lib/fixed/mul.c lib/fixed/muldiv.c lib/fixed/sqrt.c \
	lib/fixed/to_real.c
libarith_la_SOURCES += $(fixed_operations) lib/fixed/calls.h lib/fixed/correlate_per_tier.h \
	lib/fixed/fit_per_tier.h lib/fixed/long_sum.h lib/fixed/parse.c lib/fixed/print.c \
	lib/fixed/ratio_per_tier.h lib/fixed/reals_per_tier.h lib/fixed/root_per_tier.h \
	lib/fixed/round_per_tier.h lib/fixed/single/add.c lib/fixed/single/div.c \
	lib/fixed/single/format.c lib/fixed/single/from_double.c lib/fixed/single/mac.c \
	lib/fixed/single/mul.c lib/fixed/single/muldiv.c lib/fixed/single/sqrt.c lib/fixed/type.h

mdu_SOURCES += cli/fixed.c cli/fixed.h
nobase_dist_doc_DATA += docs/arrays.md docs/fixed-point.md
check_PROGRAMS += examples/audio
script_tests += tests/fixed/audio.sh
if EMU
script_tests += tests/fixed/command.sh
endif
EXTRA_DIST += tests/fuzz/decimal.c tests/fuzz/seeds/decimal

if UNIT_TESTS
fixed_test_sources = tests/fixed/calls.h tests/fixed/oracle.c tests/fixed/oracle.h \
	tests/fixed/inputs.c tests/fixed/inputs.h $(tier_test_sources)
unit_tests += tests/fixed/single tests/fixed/inline tests/fixed/inline_roots tests/fixed/text
tests_fixed_single_SOURCES = tests/fixed/single.c $(fixed_test_sources)
tests_fixed_single_LDADD = $(TEST_LIBS)
tests_fixed_inline_LDADD = -lcmocka
tests_fixed_inline_roots_CFLAGS = $(AM_CFLAGS) -fno-math-errno
tests_fixed_inline_roots_LDADD = $(TEST_LIBS)
tests_fixed_text_SOURCES = tests/fixed/text.c $(fixed_test_sources)
tests_fixed_text_LDADD = $(TEST_LIBS)

check_PROGRAMS += tests/fixed/kernels
tests_fixed_kernels_SOURCES = tests/fixed/kernels.c tests/fixed/kernels.h tests/fixed/arrays.c \
	tests/fixed/edges.c tests/fixed/reals.c tests/fixed/sums.c $(fixed_test_sources)
tests_fixed_kernels_LDADD = $(TEST_LIBS)
if HAVE_FIXMATH
tests_fixed_kernels_LDADD += -llibfixmath
endif
tier_tests += tests/fixed/kernels.scalar.tier tests/fixed/kernels.avx2.tier \
	tests/fixed/kernels.avx512.tier tests/fixed/kernels.neon.tier

check_PROGRAMS += tests/fixed/sweep
tests_fixed_sweep_SOURCES = tests/fixed/sweep.c tests/fixed/calls.h $(tier_test_sources)
tests_fixed_sweep_LDADD = $(TEST_LIBS)
slow_tier_tests += tests/fixed/sweep.scalar.tier tests/fixed/sweep.avx2.tier \
	tests/fixed/sweep.avx512.tier tests/fixed/sweep.neon.tier
endif
