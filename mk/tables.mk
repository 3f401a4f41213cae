# Tables of operands and test vectors: `mdu batch`, `mdu gen` and `mdu check`.
mdu_SOURCES += cli/cmd_batch.c cli/cmd_gen.c cli/cmd_check.c
