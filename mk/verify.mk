# The verifier: threads, replays and the public calls.
header_HEADERS += include/mdu/verify.h
libemu_la_SOURCES += verify/run/examine.c verify/run/findings.c verify/run/known.c \
	verify/run/mbios.c verify/run/replay.c \
	verify/run/run.c verify/run/search.c verify/run/search.h verify/run/sparse.c \
	verify/run/code.c verify/run/code.h \
	verify/run/threads.c verify/run/values.c verify/run/values.h verify/run/verifier.c \
	verify/run/verifier.h verify/run/worker.c verify/run/worker.h

libemu_la_SOURCES += verify/warnings/elfos.c verify/warnings/examiner.c verify/warnings/examiner.h \
	verify/warnings/origins.c verify/warnings/origins.h verify/warnings/repeats.c \
	verify/warnings/sightings.c verify/warnings/sightings.h verify/warnings/sites.c \
	verify/warnings/slips.c verify/warnings/warnings.c verify/warnings/warnings.h

libemu_la_SOURCES += verify/run/why.c verify/why/history.c verify/why/history.h verify/why/why.c \
	verify/why/why.h verify/why/wrong_bits.c verify/why/wrong_bits.h

check_PROGRAMS += examples/reference
script_tests += tests/verify/reference.sh
EXTRA_DIST += tests/verify/trial.h

if UNIT_TESTS
unit_tests += tests/verify/why
tests_verify_why_LDADD = $(TEST_LIBS)
unit_tests += tests/verify/elfos
tests_verify_elfos_LDADD = $(TEST_LIBS)
unit_tests += tests/verify/unset tests/verify/verdict tests/verify/warnings tests/verify/float_mode
tests_verify_float_mode_LDADD = $(TEST_LIBS)
tests_verify_unset_LDADD = $(TEST_LIBS)
tests_verify_verdict_LDADD = $(TEST_LIBS)
tests_verify_warnings_LDADD = $(TEST_LIBS)
endif
