# Tables of operands and test vectors: `mdu batch`, `mdu gen` and `mdu check`.
mdu_SOURCES += cli/cmd_batch.c cli/cmd_gen.c cli/cmd_check.c
mdu_SOURCES += cli/table/block.c cli/table/block.h cli/table/cells.c cli/table/cells.h \
	cli/table/header.c cli/table/header.h cli/table/lines.c cli/table/lines.h \
	cli/table/options.c cli/table/options.h cli/table/plain.c cli/table/plain.h \
	cli/table/reader.c cli/table/reader.h cli/table/writer.c cli/table/writer.h
mdu_SOURCES += cli/vectors/bus.c cli/vectors/bus.h cli/vectors/operands.c cli/vectors/operands.h
