# Tables of operands and test vectors: `mdu batch`, `mdu gen` and `mdu check`.
mdu_SOURCES += cli/cmd_batch.c cli/cmd_gen.c cli/cmd_check.c
mdu_SOURCES += cli/table/block.c cli/table/block.h cli/table/cells.c cli/table/cells.h \
	cli/table/header.c cli/table/header.h cli/table/lines.c cli/table/lines.h \
	cli/table/options.c cli/table/options.h cli/table/plain.c cli/table/plain.h \
	cli/table/reader.c cli/table/reader.h cli/table/writer.c cli/table/writer.h
mdu_SOURCES += cli/vectors/bus.c cli/vectors/bus.h cli/vectors/operands.c cli/vectors/operands.h
dist_doc_DATA += docs/vectors.md
EXTRA_DIST += bench/batch.sh tests/fuzz/table.c tests/fuzz/seeds/table examples/verilog/mdu.v \
	examples/verilog/host.v examples/verilog/vectors_tb.v examples/verilog/bus_tb.v

check_PROGRAMS += tests/vectors/arith_model tests/vectors/chip_model
tests_vectors_arith_model_LDADD =
tests_vectors_chip_model_LDADD =
script_tests += tests/tables/batch.sh tests/tables/forms.sh tests/tables/errors.sh \
	tests/tables/output.sh tests/vectors/gen.sh tests/vectors/check.sh \
	tests/vectors/arith_faults.sh tests/vectors/chip_faults.sh tests/vectors/verilog.sh
slow_script_tests += tests/vectors/all.sh
