# The proof engine, where there is a solver.
libemu_la_SOURCES += verify/run/prove.c verify/engines/proof/proof.h verify/engines/proof/work/limits.h \
	verify/engines/proof/work/log.h
libemu_la_LIBADD += $(SOLVER_LIBS)
libmdu_emu_la_LDFLAGS += $(SOLVER_LDFLAGS)
proof_scripts = tests/cli/verify/prove.sh tests/engines/proof/algorithms.sh \
	tests/engines/proof/floats.sh \
	tests/engines/proof/forms.sh tests/engines/proof/little_memory.sh tests/routines/proved.sh

if HAVE_SOLVER
libemu_la_SOURCES += \
	verify/engines/proof/circuit/circuit.c \
	verify/engines/proof/circuit/circuit.h \
	verify/engines/proof/circuit/floats.c \
	verify/engines/proof/circuit/floats.h \
	verify/engines/proof/circuit/operations.c \
	verify/engines/proof/circuit/operations.h \
	verify/engines/proof/circuit/references.c \
	verify/engines/proof/circuit/words.c \
	verify/engines/proof/circuit/words.h \
	verify/engines/proof/decide/algebra.c \
	verify/engines/proof/decide/decide.c \
	verify/engines/proof/decide/decide.h \
	verify/engines/proof/decide/estimates.c \
	verify/engines/proof/decide/focus.c \
	verify/engines/proof/decide/forms.c \
	verify/engines/proof/decide/forms.h \
	verify/engines/proof/decide/patterns.c \
	verify/engines/proof/decide/patterns.h \
	verify/engines/proof/decide/products.c \
	verify/engines/proof/decide/questions.c \
	verify/engines/proof/decide/questions.h \
	verify/engines/proof/decide/rare.c \
	verify/engines/proof/decide/simulate.h \
	verify/engines/proof/decide/solver.c \
	verify/engines/proof/decide/solver.h \
	verify/engines/proof/decide/sweep.c \
	verify/engines/proof/execute/against.c \
	verify/engines/proof/execute/chips.c \
	verify/engines/proof/execute/clock.c \
	verify/engines/proof/execute/digits.c \
	verify/engines/proof/execute/explore.c \
	verify/engines/proof/execute/explore.h \
	verify/engines/proof/execute/expressions.c \
	verify/engines/proof/execute/flow.c \
	verify/engines/proof/execute/flow.h \
	verify/engines/proof/execute/formula.h \
	verify/engines/proof/execute/inverses.c \
	verify/engines/proof/execute/judge.c \
	verify/engines/proof/execute/meet.c \
	verify/engines/proof/execute/paths.c \
	verify/engines/proof/execute/paths.h \
	verify/engines/proof/execute/prover.h \
	verify/engines/proof/execute/reals.c \
	verify/engines/proof/execute/reals.h \
	verify/engines/proof/execute/scaled.c \
	verify/engines/proof/execute/split.c \
	verify/engines/proof/execute/start.c \
	verify/engines/proof/execute/state.c \
	verify/engines/proof/execute/step.c \
	verify/engines/proof/execute/texts.c \
	verify/engines/proof/execute/texts.h \
	verify/engines/proof/execute/view.c \
	verify/engines/proof/execute/view.h \
	verify/engines/proof/execute/witness.c \
	verify/engines/proof/extremes.c \
	verify/engines/proof/extremes.h \
	verify/engines/proof/proof.c \
	verify/engines/proof/work/log.c \
	verify/engines/proof/work/table.c \
	verify/engines/proof/work/table.h \
	verify/engines/proof/work/workspace.c \
	verify/engines/proof/work/workspace.h

script_tests += $(proof_scripts)
slow_script_tests += tests/routines/proved_floats.sh
if UNIT_TESTS
slow_script_tests += tests/engines/proof/whole.sh
unit_tests += tests/engines/proof/circuits tests/engines/proof/disagree tests/engines/proof/log \
	tests/engines/proof/mutants tests/engines/proof/planted tests/engines/proof/programs \
	tests/engines/proof/typed
tests_engines_proof_circuits_LDADD = $(TEST_LIBS)
tests_engines_proof_disagree_LDADD = $(TEST_LIBS)
tests_engines_proof_log_LDADD = $(TEST_LIBS)
tests_engines_proof_mutants_LDADD = $(TEST_LIBS)
tests_engines_proof_planted_LDADD = $(TEST_LIBS)
tests_engines_proof_programs_LDADD = $(TEST_LIBS)
tests_engines_proof_typed_LDADD = $(TEST_LIBS)
if HAVE_MPFR
tests_engines_proof_typed_CPPFLAGS = $(AM_CPPFLAGS) -DWITH_MPFR
tests_engines_proof_typed_LDADD += -lmpfr
endif
endif
endif
EXTRA_DIST += $(proof_scripts) tests/engines/proof/compare.h tests/engines/proof/algorithms.asm \
	tests/engines/proof/floats.asm tests/engines/proof/words.inc \
	tests/engines/proof/forms.asm tests/engines/proof/small_floats.asm \
	tests/engines/proof/whole.sh tests/routines/proved_floats.sh bench/proofs.sh bench/proofs.txt
nobase_dist_doc_DATA += docs/proofs.md
