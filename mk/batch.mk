# The MDU's operations on arrays.
header_HEADERS += include/mdu/batch.h
batch_operations = lib/batch/divide.c lib/batch/divide_by.c lib/batch/multiply.c
libarith_la_SOURCES += $(batch_operations) lib/batch/calls.h lib/batch/element.h \
	lib/batch/one_divisor_per_tier.h lib/batch/overflows_per_tier.h \
	lib/batch/products_per_tier.h lib/batch/quotients_per_tier.h lib/batch/reciprocal_per_tier.h \
	lib/batch/whole_per_tier.h

if UNIT_TESTS
check_PROGRAMS += tests/batch/kernels tests/batch/sweep
tests_batch_kernels_SOURCES = tests/batch/kernels.c tests/batch/call.h $(tier_test_sources)
tests_batch_kernels_LDADD = $(TEST_LIBS)
tier_tests += tests/batch/kernels.scalar.tier tests/batch/kernels.avx2.tier \
	tests/batch/kernels.avx512.tier tests/batch/kernels.neon.tier
tests_batch_sweep_SOURCES = tests/batch/sweep.c $(tier_test_sources)
tests_batch_sweep_LDADD = $(TEST_LIBS)
slow_tier_tests += tests/batch/sweep.scalar.tier tests/batch/sweep.avx2.tier \
	tests/batch/sweep.avx512.tier tests/batch/sweep.neon.tier
endif
