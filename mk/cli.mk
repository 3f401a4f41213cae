# The command.
mdu_SOURCES += cli/main.c cli/commands.h cli/args.c cli/args.h cli/number.c cli/number.h \
	cli/output.c cli/output.h cli/text.c cli/text.h cli/word.h
EXTRA_DIST += tests/cli/lib.sh tests/cli/any_speed.sh
script_tests += tests/cli/refusals.sh

# asm and disasm
mdu_SOURCES += cli/program.c cli/program.h cli/cmd_asm.c cli/cmd_disasm.c
script_tests += tests/cli/asm.sh tests/cli/loading.sh tests/cli/outputs.sh tests/cli/dumps.sh

# run
mdu_SOURCES += cli/cmd_run.c cli/board_options.c cli/board_options.h cli/run/job.c cli/run/job.h \
	cli/run/calls.c cli/run/calls.h \
	cli/run/ports.c cli/run/ports.h cli/run/report.c cli/run/trace.c cli/run/trace.h \
	cli/run/vcd.c cli/run/vcd.h
check_PROGRAMS += tests/cli/play_vcd
script_tests += tests/cli/run.sh tests/cli/vcd.sh tests/cli/vcd_at_pins.sh

# batch, gen and check
mdu_SOURCES += cli/cmd_batch.c cli/cmd_gen.c cli/cmd_check.c
mdu_SOURCES += cli/table/block.c cli/table/block.h cli/table/cells.c cli/table/cells.h \
	cli/table/datapath.c cli/table/datapath.h \
	cli/table/header.c cli/table/header.h cli/table/lines.c cli/table/lines.h \
	cli/table/options.c cli/table/options.h cli/table/plain.c cli/table/plain.h \
	cli/table/reader.c cli/table/reader.h cli/table/writer.c cli/table/writer.h
mdu_SOURCES += cli/vectors/bus.c cli/vectors/bus.h cli/vectors/operands.c cli/vectors/operands.h \
	cli/vectors/fixed.c cli/vectors/fixed.h
nobase_dist_doc_DATA += docs/vectors.md
EXTRA_DIST += bench/batch.sh tests/fuzz/table.c tests/fuzz/seeds/table tests/cli/vectors/benches.sh

check_PROGRAMS += tests/cli/vectors/arith_model tests/cli/vectors/chip_model
tests_cli_vectors_arith_model_LDADD =
tests_cli_vectors_chip_model_LDADD =
script_tests += tests/cli/table/batch.sh tests/cli/table/forms.sh tests/cli/table/errors.sh \
	tests/cli/table/output.sh tests/cli/vectors/gen.sh tests/cli/vectors/check.sh \
	tests/cli/vectors/arith_faults.sh tests/cli/vectors/chip_faults.sh tests/cli/vectors/verilog.sh \
	tests/cli/vectors/verilator.sh
script_tests += tests/cli/vectors/fixed.sh tests/cli/vectors/fixed_faults.sh
EXTRA_DIST += tests/cli/vectors/fixed_model.py tests/cli/vectors/dpi_calls.sv
slow_script_tests += tests/cli/vectors/all.sh
