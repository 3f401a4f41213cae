# The order of inputs, backgrounds and tallies; how a call starts, ends and is judged.
libemu_la_SOURCES += verify/call/board.c verify/call/board.h
libemu_la_SOURCES += verify/call/background.c verify/call/background.h verify/call/corners.c \
	verify/call/effects_log.c verify/call/effects_log.h verify/call/engine.h verify/call/free_memory.c \
	verify/call/given.h verify/call/helpers.c verify/call/helpers.h \
	verify/call/layout.c verify/call/layout.h verify/call/marks.c verify/call/marks.h \
	verify/call/order.c verify/call/order.h verify/call/rules.c verify/call/rules.h verify/call/sites.h \
	verify/call/tally.c verify/call/tally.h verify/call/task.h \
	verify/call/findings.h verify/call/floats.c verify/call/flow.c verify/call/flow.h
libemu_la_SOURCES += verify/call/given_text.c verify/call/given_text.h verify/call/read_given.c \
	verify/call/comparison.c verify/call/comparison.h

if UNIT_TESTS
unit_tests += tests/call/calls tests/call/coverage
tests_call_calls_LDADD = $(TEST_LIBS)
tests_call_coverage_LDADD = $(TEST_LIBS)
endif
