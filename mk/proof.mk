# The proof engine, where there is a solver.
libemu_la_SOURCES += verify/run/prove.c verify/engines/proof/proof.h verify/engines/proof/circuit/workspace.h
libemu_la_LIBADD += $(SOLVER_LIBS)
libmdu_emu_la_LDFLAGS += $(SOLVER_LDFLAGS)
proof_scripts = tests/cli/verify/prove.sh tests/engines/proof/manners.sh tests/routines/proved.sh

if HAVE_SOLVER
libemu_la_SOURCES += verify/engines/proof/decide/algebra.c verify/engines/proof/execute/call.c \
	verify/engines/proof/execute/chips.c verify/engines/proof/circuit/circuit.c verify/engines/proof/circuit/circuit.h \
	verify/engines/proof/execute/cycles.c verify/engines/proof/decide/decide.c verify/engines/proof/decide/decide.h \
	verify/engines/proof/execute/digits.c \
	verify/engines/proof/execute/explore.c verify/engines/proof/execute/expressions.c verify/engines/proof/execute/flow.c \
	verify/engines/proof/execute/flow.h verify/engines/proof/circuit/operations.c verify/engines/proof/circuit/operations.h \
	verify/engines/proof/circuit/paths.c verify/engines/proof/circuit/paths.h verify/engines/proof/decide/patterns.c \
	verify/engines/proof/decide/patterns.h verify/engines/proof/proof.c verify/engines/proof/execute/prover.h \
	verify/engines/proof/decide/rare.c \
	verify/engines/proof/circuit/references.c verify/engines/proof/circuit/solver.c verify/engines/proof/circuit/solver.h \
	verify/engines/proof/execute/state.c verify/engines/proof/execute/step.c verify/engines/proof/decide/sweep.c \
	verify/engines/proof/execute/witness.c verify/engines/proof/circuit/words.c verify/engines/proof/circuit/words.h \
	verify/engines/proof/circuit/workspace.c

script_tests += $(proof_scripts)
if UNIT_TESTS
unit_tests += tests/engines/proof/circuits tests/engines/proof/mutants tests/engines/proof/programs
tests_engines_proof_circuits_LDADD = $(TEST_LIBS)
tests_engines_proof_mutants_LDADD = $(TEST_LIBS)
tests_engines_proof_programs_LDADD = $(TEST_LIBS)
endif
endif
EXTRA_DIST += $(proof_scripts) tests/engines/proof/hold.h tests/engines/proof/manners.asm
dist_doc_DATA += docs/proofs.md
