# Fixed-point arithmetic.
header_HEADERS += include/mdu/fixed.h include/mdu/qformat.h
detail_HEADERS += include/mdu/detail/fixed.h include/mdu/detail/rule.h
libarith_la_SOURCES += lib/fixed/add.c lib/fixed/add_per_tier.h lib/fixed/cabs.c \
	lib/fixed/cabs_per_tier.h lib/fixed/calls.h lib/fixed/cmul.c lib/fixed/cmul_per_tier.h \
	lib/fixed/convert.c lib/fixed/convert_per_tier.h lib/fixed/correlate_per_tier.h lib/fixed/div.c \
	lib/fixed/div_per_tier.h lib/fixed/dot.c lib/fixed/dot_per_tier.h lib/fixed/fir.c \
	lib/fixed/fir_kernel.h lib/fixed/fir_per_tier.h lib/fixed/fit_per_tier.h lib/fixed/from_double.c \
	lib/fixed/from_double_per_tier.h lib/fixed/from_float.c lib/fixed/from_float_per_tier.h \
	lib/fixed/long_sum.h lib/fixed/loops_per_tier.h lib/fixed/mac.c lib/fixed/mac_per_tier.h \
	lib/fixed/mul.c lib/fixed/mul_per_tier.h lib/fixed/muldiv.c lib/fixed/muldiv_per_tier.h \
	lib/fixed/options.h lib/fixed/parse.c lib/fixed/print.c lib/fixed/q15_per_tier.h \
	lib/fixed/ratio_per_tier.h lib/fixed/reals_per_tier.h lib/fixed/root_per_tier.h \
	lib/fixed/round_per_tier.h lib/fixed/single/add.c lib/fixed/single/div.c \
	lib/fixed/single/format.c lib/fixed/single/from_double.c lib/fixed/single/mac.c \
	lib/fixed/single/mul.c lib/fixed/single/muldiv.c lib/fixed/single/sqrt.c lib/fixed/sqrt.c \
	lib/fixed/sqrt_per_tier.h lib/fixed/to_real.c lib/fixed/to_real_per_tier.h lib/fixed/type.h
libtiers_la_SOURCES += lib/fixed/avx2/add.c lib/fixed/avx2/cabs.c lib/fixed/avx2/cmul.c \
	lib/fixed/avx2/convert.c lib/fixed/avx2/div.c lib/fixed/avx2/dot.c lib/fixed/avx2/fir.c \
	lib/fixed/avx2/from_double.c lib/fixed/avx2/from_float.c lib/fixed/avx2/mac.c \
	lib/fixed/avx2/mul.c lib/fixed/avx2/muldiv.c lib/fixed/avx2/sqrt.c lib/fixed/avx2/to_real.c \
	lib/fixed/avx512/add.c lib/fixed/avx512/cabs.c lib/fixed/avx512/cmul.c lib/fixed/avx512/convert.c \
	lib/fixed/avx512/div.c lib/fixed/avx512/dot.c lib/fixed/avx512/fir.c \
	lib/fixed/avx512/from_double.c lib/fixed/avx512/from_float.c lib/fixed/avx512/mac.c \
	lib/fixed/avx512/mul.c lib/fixed/avx512/muldiv.c lib/fixed/avx512/sqrt.c \
	lib/fixed/avx512/to_real.c lib/fixed/neon/add.c lib/fixed/neon/cabs.c lib/fixed/neon/cmul.c \
	lib/fixed/neon/convert.c lib/fixed/neon/div.c lib/fixed/neon/dot.c lib/fixed/neon/fir.c \
	lib/fixed/neon/from_double.c lib/fixed/neon/from_float.c lib/fixed/neon/mac.c \
	lib/fixed/neon/mul.c lib/fixed/neon/muldiv.c lib/fixed/neon/sqrt.c lib/fixed/neon/to_real.c \
	lib/fixed/portable/add.c lib/fixed/portable/cabs.c lib/fixed/portable/cmul.c \
	lib/fixed/portable/convert.c lib/fixed/portable/div.c lib/fixed/portable/dot.c \
	lib/fixed/portable/fir.c lib/fixed/portable/from_double.c lib/fixed/portable/from_float.c \
	lib/fixed/portable/mac.c lib/fixed/portable/mul.c lib/fixed/portable/muldiv.c \
	lib/fixed/portable/sqrt.c lib/fixed/portable/to_real.c

mdu_SOURCES += cli/fixed.c cli/fixed.h
nobase_dist_doc_DATA += docs/fixed-point.md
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
