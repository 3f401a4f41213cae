# Contracts and their expressions.
libemu_la_SOURCES += verify/contract/read/read_board.c
libemu_la_SOURCES += verify/contract/evaluate/bounds.c verify/contract/evaluate/bounds.h \
	verify/contract/evaluate/contract.h verify/contract/evaluate/evaluate.c \
	verify/contract/evaluate/evaluate_mixed.c verify/contract/evaluate/expr.h \
	verify/contract/evaluate/functions.c verify/contract/evaluate/functions.h \
	verify/contract/evaluate/real.c verify/contract/evaluate/real.h \
	verify/contract/evaluate/real_text.c verify/contract/evaluate/wide.c \
	verify/contract/evaluate/wide.h
libemu_la_SOURCES += verify/contract/read/against.c verify/contract/read/commons.c \
	verify/contract/read/commons.h \
	verify/contract/read/collector.c verify/contract/read/collector.h verify/contract/read/contracts.c \
	verify/contract/read/contracts.h verify/contract/read/convention.c \
	verify/contract/read/nodes.c verify/contract/read/parser.h \
	verify/contract/read/place.c verify/contract/read/ratios.c \
	verify/contract/read/read_contract.c verify/contract/read/read_expr.c \
	verify/contract/read/read_format.c verify/contract/read/read_function.c \
	verify/contract/read/read_literal.c verify/contract/read/read_name.c \
	verify/contract/read/reader.c verify/contract/read/reader.h \
	verify/contract/read/slips.c
libemu_la_SOURCES += verify/contract/read/against.h
libemu_la_LIBADD += -lm
nobase_dist_doc_DATA += docs/contracts.md docs/verdicts.md docs/floats-and-text.md docs/verify.md
EXTRA_DIST += tests/fuzz/contract.c tests/fuzz/seeds/contract

if UNIT_TESTS
unit_tests += tests/contract/expressions tests/contract/mistakes tests/contract/wide
tests_contract_expressions_LDADD = $(TEST_LIBS)
tests_contract_mistakes_LDADD = $(TEST_LIBS)
tests_contract_wide_LDADD = $(TEST_LIBS)
if HAVE_MPFR
unit_tests += tests/contract/reals
tests_contract_reals_LDADD = -lmpfr $(TEST_LIBS)
endif
endif
