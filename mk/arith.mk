# Single multiplies and divides, and `mdu mul` and `mdu div`.
header_HEADERS += include/mdu/arith.h
detail_HEADERS += include/mdu/detail/arith.h include/mdu/detail/integers.h include/mdu/detail/pulse.h
libarith_la_SOURCES += lib/arith/long.c lib/arith/scalar.c lib/arith/trace.c

mdu_SOURCES += cli/cmd_mul.c cli/cmd_div.c cli/operation.c cli/operation.h cli/long_division.c \
	cli/long_division.h
if EMU
script_tests += tests/cli/mul_div.sh
endif

nobase_dist_doc_DATA += docs/c-interface.md docs/command.md

check_PROGRAMS += examples/tour
script_tests += tests/arith/tour.sh

EXTRA_DIST += tests/support/oracle.h
if UNIT_TESTS
unit_tests += tests/arith/scalar
tests_arith_scalar_LDADD = $(TEST_LIBS)
endif
