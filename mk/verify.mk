# The verifier: threads, replays and the public calls.
header_HEADERS += include/mdu/verify.h
libemu_la_SOURCES += verify/run/examine.c verify/run/examine.h verify/warnings/read_given.c \
	verify/run/repeats.c verify/run/replay.c verify/run/run.c verify/run/search.c \
	verify/warnings/sightings.c verify/warnings/sightings.h verify/run/slips.c verify/run/sparse.c \
	verify/run/threads.c verify/run/verifier.c verify/run/verifier.h verify/warnings/warnings.c \
	verify/warnings/warnings.h verify/warnings/wording.c verify/warnings/wording.h verify/run/worker.c \
	verify/run/worker.h verify/run/findings.c verify/run/values.c verify/run/values.h

check_PROGRAMS += examples/reference
script_tests += tests/verify/reference.sh
EXTRA_DIST += tests/verify/trial.h

if UNIT_TESTS
unit_tests += tests/verify/unset tests/verify/verdict tests/verify/warnings
tests_verify_unset_LDADD = $(TEST_LIBS)
tests_verify_verdict_LDADD = $(TEST_LIBS)
tests_verify_warnings_LDADD = $(TEST_LIBS)
endif
