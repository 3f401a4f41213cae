# The shelf of 1802 routines, and the tutorial.
routinesdir = $(datadir)/mdu/routines
dist_routines_DATA = \
	routines/shelf.inc routines/multiply.inc routines/divide.inc routines/driver.inc \
	routines/mul8.asm routines/smul8.asm routines/mul16.asm routines/smul16.asm \
	routines/div16.asm routines/sdiv16.asm routines/div32.asm routines/sdiv32.asm \
	routines/mul32.asm routines/ldiv32.asm \
	routines/sadd16.asm routines/ssub16.asm routines/scmp16.asm \
	routines/bin_to_bcd.asm routines/bcd_to_bin.asm routines/sqrt16.asm \
	routines/bin_to_text.asm routines/text_to_bin.asm routines/float.inc routines/fadd.asm \
	routines/fmul.asm routines/fdiv.asm routines/mdu_fmul.asm routines/mdu_fdiv.asm \
	routines/mdu_mul8.asm routines/mdu_mul16.asm routines/mdu_mul24.asm routines/mdu_mul32.asm \
	routines/mdu_div8.asm routines/mdu_div16.asm routines/mdu_div24.asm routines/mdu_div32.asm
tutorialdir = $(routinesdir)/tutorial
dist_tutorial_DATA = routines/tutorial/qmul.asm
nobase_dist_doc_DATA += docs/routines.md docs/tutorial.md

script_tests += tests/routines/sampled.sh tests/routines/included.sh tests/routines/tutorial.sh
slow_script_tests += tests/routines/whole.sh tests/routines/tutorial_whole.sh
EXTRA_DIST += tests/routines/lib.sh tests/routines/make-table

if UNIT_TESTS
unit_tests += tests/routines/mutants
tests_routines_mutants_LDADD = $(TEST_LIBS)
endif

# tests/routines/proved.sh and whole.sh leave their reports here.
CLEANFILES += tests/routines/*.json

routines-table: mdu$(EXEEXT)
	bash $(srcdir)/tests/routines/make-table ./mdu$(EXEEXT) tests/routines
