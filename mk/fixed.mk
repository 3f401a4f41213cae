# Fixed-point arithmetic. Each tier's kernels join the archives of mk/arith.mk.
header_HEADERS += include/mdu/fixed.h
libarith_la_SOURCES += lib/fixed/type.h lib/fixed/exact.h lib/fixed/batch.c \
	lib/fixed/operations.c lib/fixed/convert.c lib/fixed/parse.c lib/fixed/print.c \
	lib/fixed/kernels.h lib/fixed/table.h lib/fixed/portable.c lib/fixed/lanes.h \
	lib/fixed/multiply.h lib/fixed/divide.h lib/fixed/arrays.h
if HAVE_AVX2
libavx2_la_SOURCES += lib/fixed/avx2.c
endif
if HAVE_AVX512
libavx512_la_SOURCES += lib/fixed/avx512.c
endif
if HAVE_NEON
libarith_la_SOURCES += lib/fixed/neon.c
endif

mdu_SOURCES += cli/fixed.c cli/fixed.h
dist_doc_DATA += docs/fixed-point.md
check_PROGRAMS += examples/audio
script_tests += tests/fixed/command.sh tests/fixed/audio.sh
EXTRA_DIST += tests/fuzz/decimal.c tests/fuzz/seeds/decimal

if UNIT_TESTS
fixed_test_sources = tests/fixed/calls.h tests/fixed/oracle.c tests/fixed/oracle.h \
	tests/support/tier.c tests/support/tier.h
unit_tests += tests/fixed/operations tests/fixed/text
tests_fixed_operations_SOURCES = tests/fixed/operations.c $(fixed_test_sources)
tests_fixed_operations_LDADD = $(TEST_LIBS)
tests_fixed_text_SOURCES = tests/fixed/text.c $(fixed_test_sources)
tests_fixed_text_LDADD = $(TEST_LIBS)

check_PROGRAMS += tests/fixed/kernels
tests_fixed_kernels_SOURCES = tests/fixed/kernels.c $(fixed_test_sources)
tests_fixed_kernels_LDADD = $(TEST_LIBS)
if HAVE_FIXMATH
tests_fixed_kernels_LDADD += -llibfixmath
endif
tier_tests += tests/fixed/kernels.scalar.tier tests/fixed/kernels.avx2.tier \
	tests/fixed/kernels.avx512.tier tests/fixed/kernels.neon.tier
endif
