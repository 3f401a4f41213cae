# The tests of the lane engine against the scalar one.
if UNIT_TESTS
check_PROGRAMS += tests/lanes/engines
tests_lanes_engines_SOURCES = tests/lanes/engines.c tests/lanes/both.h tests/lanes/program.h \
	tests/support/tier.c tests/support/tier.h
tests_lanes_engines_LDADD = $(TEST_LIBS)
tier_tests += tests/lanes/engines.scalar.tier tests/lanes/engines.avx2.tier \
	tests/lanes/engines.avx512.tier
endif
