# `make bench`. bench/bench.h says how to add a subject.
bench_peers = bench/peers/plain.c bench/peers/plain_others.c bench/peers/expert.c \
	bench/peers/highway.cc bench/peers/volk.c bench/peers/libdivide.c bench/peers/inline.c \
	bench/peers/interpreter.c

EXTRA_PROGRAMS += bench/mdu-bench
bench_mdu_bench_SOURCES = bench/main.c bench/bench.h bench/harness/run.c bench/harness/run.h \
	bench/harness/support.c bench/harness/table.c bench/harness/table.h bench/harness/timer.c \
	bench/harness/timer.h bench/harness/targets.c bench/arith.c bench/arith.h bench/fixed.c \
	bench/fixed.h bench/fixed_inputs.c bench/fixed_inputs.h bench/emulator.c bench/emulator.h \
	bench/draft.c bench/link.c bench/verify.c bench/routines.c
bench_mdu_bench_LDADD = bench/peers.o $(LDADD) -lm
bench_mdu_bench_LDFLAGS = $(PTHREAD_FLAGS)
nobase_dist_doc_DATA += docs/performance.md docs/speed.svg
EXTRA_DIST += bench/chart bench/build-peers $(bench_peers) bench/peers/arith.h \
	bench/peers/fixed.h
CLEANFILES += bench/mdu-bench$(EXEEXT) bench/peers.o bench/peers.builds/*

# The script sees for itself what is stale, and whether a compiler has come or gone.
bench/peers.o: config.h look-at-peers
	$(AM_V_GEN)bash $(srcdir)/bench/build-peers $@ $(srcdir) $(bench_peers)

# Most of the peers, and of the time to build them, serve only rows that other flags ask for.
bench:
	@headlines=yes; set -- $(BENCH_FLAGS); for flag; do \
		case $$flag in --short | --targets | --help | --csv | --before | *.csv) ;; *) headlines= ;; esac; \
	done; PEER_HEADLINES=$$headlines $(MAKE) $(AM_MAKEFLAGS) bench/mdu-bench$(EXEEXT)
	@bench/mdu-bench$(EXEEXT) $(BENCH_FLAGS)
