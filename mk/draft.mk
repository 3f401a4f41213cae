# Drafts, and `mdu draft`.
header_HEADERS += include/mdu/draft.h
libemu_la_SOURCES += verify/draft/catalogue.c verify/draft/catalogue.h verify/draft/check.c \
	verify/draft/constants.c verify/draft/dependence.c verify/draft/draft.c verify/draft/draft.h \
	verify/draft/drafts.c verify/draft/entries.c verify/draft/expected.h verify/draft/extras.c \
	verify/draft/fit.c verify/draft/fit.h verify/draft/formulas.c verify/draft/formulas.h \
	verify/draft/helpers.c verify/draft/operands.c verify/draft/operands.h \
	verify/draft/outputs.c verify/draft/places.c verify/draft/results.c verify/draft/routine.c \
	verify/draft/routine.h verify/draft/samples.c verify/draft/search.c verify/draft/style.c \
	verify/draft/survey.c verify/draft/survey.h verify/draft/write.c verify/draft/write.h
mdu_SOURCES += cli/cmd_draft.c cli/command_line.c cli/command_line.h
script_tests += tests/cli/draft/kinds.sh tests/cli/draft/search.sh tests/routines/drafts.sh
EXTRA_DIST += tests/cli/draft/kinds.asm
nobase_dist_doc_DATA += docs/drafts.md
