# Contracts, the verifier's two engines, and `mdu verify`.
header_HEADERS += include/mdu/verify.h
libemu_la_SOURCES += \
	emu/contract/bounds.c emu/contract/bounds.h emu/contract/contract.h \
	emu/contract/contracts.c emu/contract/convention.c emu/contract/evaluate.c \
	emu/contract/expr.h emu/contract/mix.h emu/contract/place.c emu/contract/read_contract.c \
	emu/contract/read_expr.c emu/contract/reader.c emu/contract/reader.h emu/contract/wide.c \
	emu/contract/wide.h emu/verify/background.c emu/verify/background.h emu/verify/corners.c \
	emu/verify/ledger.c emu/verify/ledger.h emu/verify/order.c emu/verify/order.h \
	emu/verify/replay.c emu/verify/rig.c emu/verify/rig.h emu/verify/room.c emu/verify/scalar.c \
	emu/verify/scalar.h emu/verify/scalar_run.c emu/verify/stage.c emu/verify/stage.h \
	emu/verify/tally.c emu/verify/tally.h emu/verify/threads.c emu/verify/verifier.c \
	emu/verify/verifier.h emu/verify/worker.c emu/verify/worker.h emu/lanes/chips.c \
	emu/lanes/columns.h emu/lanes/engine.h emu/lanes/execute.h emu/lanes/formula.c \
	emu/lanes/groups.c emu/lanes/inputs.c emu/lanes/judge.c emu/lanes/lanes.c emu/lanes/lanes.h \
	emu/lanes/memory.c emu/lanes/prefixed.c emu/lanes/run.c emu/lanes/steps.h \
	emu/lanes/straight.h
mdu_SOURCES += \
	cli/cmd_verify.c cli/verify/print_json.c cli/verify/print_text.c cli/verify/progress.c \
	cli/verify/progress.h cli/verify/report.c cli/verify/report.h cli/verify/request.c \
	cli/verify/request.h cli/cmd_merge.c cli/verify/json.c cli/verify/json.h cli/verify/merge.c \
	cli/verify/merge.h cli/verify/read_shard.c cli/verify/read_shard.h
dist_doc_DATA += docs/contracts.md

check_PROGRAMS += examples/reference
script_tests += tests/verify/command.sh tests/verify/same_report.sh tests/verify/merge.sh \
	tests/verify/merge_errors.sh tests/verify/parallel.sh tests/verify/interrupt.sh \
	tests/verify/reference.sh
EXTRA_DIST += tests/verify/trial.h tests/verify/routines.asm tests/fuzz/contract.c \
	tests/fuzz/report.c tests/fuzz/seeds/contract tests/fuzz/seeds/report

if UNIT_TESTS
unit_tests += tests/verify/wide tests/verify/expressions tests/verify/calls \
	tests/verify/mistakes tests/verify/coverage
tests_verify_wide_LDADD = $(TEST_LIBS)
tests_verify_expressions_LDADD = $(TEST_LIBS)
tests_verify_calls_LDADD = $(TEST_LIBS)
tests_verify_mistakes_LDADD = $(TEST_LIBS)
tests_verify_coverage_LDADD = $(TEST_LIBS)
endif

noinst_LTLIBRARIES += libcolumns.la
libcolumns_la_SOURCES = \
	emu/lanes/kernels/portable.c emu/lanes/kernels/bytes.h emu/lanes/kernels/table.h \
	emu/lanes/kernels/widths.h emu/lanes/kernels/words.h
libcolumns_la_CFLAGS = $(AM_CFLAGS) $(VECTORIZE_CFLAGS)
libemu_la_LIBADD += libcolumns.la
if HAVE_AVX2
noinst_LTLIBRARIES += libcolumns2.la
libcolumns2_la_SOURCES = emu/lanes/kernels/avx2.c
libcolumns2_la_CFLAGS = $(libcolumns_la_CFLAGS) $(AVX2_CFLAGS)
libemu_la_LIBADD += libcolumns2.la
endif
if HAVE_AVX512
noinst_LTLIBRARIES += libcolumns512.la
libcolumns512_la_SOURCES = emu/lanes/kernels/avx512.c
libcolumns512_la_CFLAGS = $(libcolumns_la_CFLAGS) $(AVX512_CFLAGS) $(WIDE_CFLAGS)
libemu_la_LIBADD += libcolumns512.la
endif
