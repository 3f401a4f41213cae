# `mdu verify` and `mdu merge`.
mdu_SOURCES += cli/cmd_verify.c cli/cmd_merge.c cli/verify/entries.c cli/verify/entries.h \
	cli/verify/json.c cli/verify/json.h \
	cli/verify/merge.c cli/verify/merge.h cli/verify/print_json.c cli/verify/print_text.c \
	cli/verify/progress.c cli/verify/progress.h cli/verify/read_shard.c cli/verify/read_shard.h \
	cli/verify/shard_fields.h \
	cli/verify/report.c cli/verify/report.h cli/verify/request.c cli/verify/request.h \
	cli/verify/describe.c cli/verify/describe.h cli/verify/print.c cli/verify/print.h \
	cli/verify/print_profile.c cli/verify/print_row.c cli/verify/subroutines.c \
	cli/verify/subroutines.h cli/verify/tracing.c cli/verify/tracing.h
script_tests += tests/cli/verify/command.sh tests/cli/verify/interrupt.sh \
	tests/cli/verify/merge.sh tests/cli/verify/merge_errors.sh tests/cli/verify/parallel.sh \
	tests/cli/verify/same_report.sh tests/cli/verify/warnings.sh tests/cli/verify/types.sh \
	tests/cli/verify/against.sh tests/cli/verify/real_loops.sh tests/cli/verify/board.sh \
	tests/cli/verify/programs.sh tests/cli/verify/summary.sh tests/cli/verify/causes.sh \
	tests/cli/verify/depth.sh tests/cli/verify/decimals.sh tests/cli/verify/elfos.sh \
	tests/cli/verify/why.sh \
	tests/cli/verify/edges.sh tests/cli/verify/known.sh tests/cli/verify/chars.sh
script_tests += tests/cli/verify/operators.sh
EXTRA_DIST += tests/cli/verify/agree.sh tests/cli/verify/first-release.json \
	tests/cli/verify/first-release-needle.json \
	tests/cli/verify/routines.asm tests/fuzz/report.c tests/fuzz/seeds/report
