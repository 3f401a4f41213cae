# Scalar arithmetic, the batch kernels, and `mdu mul` and `mdu div`.
header_HEADERS += include/mdu/arith.h include/mdu/batch.h
libarith_la_SOURCES += lib/arith/pulse.h lib/arith/scalar.h lib/arith/scalar.c \
	lib/arith/trace.c lib/arith/long.c \
	lib/kernels/kernels.h lib/kernels/batch.c lib/kernels/dispatch.c lib/kernels/table.h \
	lib/kernels/element.h lib/kernels/portable.c lib/kernels/walk.h lib/kernels/multiply.h \
	lib/kernels/divide.h lib/kernels/divide_by.h lib/kernels/divide_arrays.h \
	lib/kernels/overflow.h lib/kernels/simd/vector.h lib/kernels/simd/unmasked.h

mdu_SOURCES += cli/cmd_mul.c cli/cmd_div.c cli/operation.c cli/operation.h cli/long_division.c \
	cli/long_division.h
script_tests += tests/cli/mul_div.sh

dist_doc_DATA += docs/c-interface.md docs/command.md

check_PROGRAMS += examples/tour
script_tests += tests/arith/tour.sh

# Only a tier's own archive gets its instruction-set flags, so the rest runs on any CPU.
if HAVE_AVX2
noinst_LTLIBRARIES += libavx2.la
libavx2_la_SOURCES = lib/kernels/avx2.c lib/kernels/simd/avx2.h
libavx2_la_CFLAGS = $(AM_CFLAGS) $(AVX2_CFLAGS)
libarith_la_LIBADD += libavx2.la
libarith_la_SOURCES += lib/kernels/x86.c
endif
if HAVE_AVX512
noinst_LTLIBRARIES += libavx512.la
libavx512_la_SOURCES = lib/kernels/avx512.c lib/kernels/simd/avx512.h
libavx512_la_CFLAGS = $(AM_CFLAGS) $(AVX512_CFLAGS)
libarith_la_LIBADD += libavx512.la
endif
if HAVE_NEON
libarith_la_SOURCES += lib/kernels/neon.c lib/kernels/simd/neon.h
endif

EXTRA_DIST += tests/support/oracle.h tests/support/batch_call.h tests/support/run-tier \
	tests/support/avx512_standins.h
if UNIT_TESTS
unit_tests += tests/arith/scalar
tests_arith_scalar_LDADD = $(TEST_LIBS)

check_PROGRAMS += tests/arith/batch
tests_arith_batch_SOURCES = tests/arith/batch.c tests/support/tier.c tests/support/tier.h
tests_arith_batch_LDADD = $(TEST_LIBS)
tier_tests += tests/arith/batch.scalar.tier tests/arith/batch.avx2.tier \
	tests/arith/batch.avx512.tier tests/arith/batch.neon.tier

check_PROGRAMS += tests/arith/sweep
tests_arith_sweep_SOURCES = tests/arith/sweep.c tests/support/tier.c tests/support/tier.h
tests_arith_sweep_LDADD = $(TEST_LIBS)
slow_tier_tests += tests/arith/sweep.scalar.tier tests/arith/sweep.avx2.tier \
	tests/arith/sweep.avx512.tier tests/arith/sweep.neon.tier
endif
