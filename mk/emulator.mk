# The chip, the 1802 core, the board and `mdu run`.
mdu_SOURCES += cli/cmd_run.c
