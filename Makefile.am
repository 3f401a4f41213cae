# One non-recursive build. Each part of the product lists its sources, tests and docs in mk/.
ACLOCAL_AMFLAGS = -I build-aux/m4
AM_CPPFLAGS = -I$(srcdir)/include -I$(srcdir) -include config.h -D_XOPEN_SOURCE=700
AM_CFLAGS = $(MDU_CFLAGS) $(PTHREAD_FLAGS)
# The code is compiled once, into archives that the tests link too (and so reach hidden names).
AM_LIBTOOLFLAGS = --tag=disable-static

noinst_LTLIBRARIES = libarith.la
libarith_la_SOURCES =
libarith_la_LIBADD =
libemu_la_SOURCES =
libemu_la_LIBADD =

lib_LTLIBRARIES = libmdu.la
libmdu_la_SOURCES =
libmdu_la_LIBADD = libarith.la
libmdu_la_LIBTOOLFLAGS =
libmdu_la_LDFLAGS = -no-undefined -version-info $(MDU_LT_VERSION)
libmdu_emu_la_SOURCES =
libmdu_emu_la_LIBADD = libemu.la libmdu.la
libmdu_emu_la_LIBTOOLFLAGS =
libmdu_emu_la_LDFLAGS = -no-undefined -version-info $(MDU_EMU_LT_VERSION) $(PTHREAD_FLAGS)

# What the command, the tests and the examples link.
LDADD = $(emu_archive) libarith.la
TEST_LIBS = $(LDADD) -lcmocka -lgmp -lm

headerdir = $(includedir)/mdu
header_HEADERS = include/mdu/mdu.h include/mdu/status.h
detaildir = $(headerdir)/detail
detail_HEADERS =
libarith_la_SOURCES += lib/status.c

# `configure --disable-emu` leaves these out, and with them the parts under `if EMU` below.
mdu_SOURCES =
if EMU
emu_archive = libemu.la
noinst_LTLIBRARIES += libemu.la
lib_LTLIBRARIES += libmdu-emu.la
header_HEADERS += include/mdu/emu.h include/mdu/diagnostics.h
bin_PROGRAMS = mdu
endif

# A DLL exports all of its names, unless it is given a list, and may need gcc's own DLL.
if WINDOWS
libmdu_la_LDFLAGS += -Wc,-static-libgcc -export-symbols $(srcdir)/packaging/libmdu.exports
libmdu_emu_la_LDFLAGS += -Wc,-static-libgcc -export-symbols $(srcdir)/packaging/libmdu-emu.exports
# Or else the mdu.exe in the build folder would be a stub of libtool's, which spoils arguments.
mdu_LDFLAGS = -static-libtool-libs
endif

# TEST_RUNNER starts a built program: an emulator such as qemu-aarch64 in a cross build.
TEST_RUNNER =
TEST_EXTENSIONS = .sh .tier
LOG_COMPILER = $(TEST_RUNNER)
SH_LOG_COMPILER = bash
TIER_LOG_COMPILER = bash $(srcdir)/tests/support/run-tier
AM_TESTS_ENVIRONMENT = export top_srcdir='$(abs_top_srcdir)' top_builddir='$(abs_top_builddir)' \
	TEST_RUNNER='$(TEST_RUNNER)';

check_PROGRAMS =
EXTRA_PROGRAMS =
unit_tests =
script_tests =
tier_tests =
slow_tier_tests =
slow_script_tests =
TESTS = $(tier_tests) $(unit_tests) $(script_tests)
CLEANFILES = $(tier_tests) $(slow_tier_tests) $(slow_tier_tests:.tier=.log) \
	$(slow_tier_tests:.tier=.trs) $(slow_script_tests:.sh=.log) $(slow_script_tests:.sh=.trs)
# The manual is installed in the shape of the tree, so that its links work.
nobase_dist_doc_DATA = README.md LICENSE
EXTRA_DIST = develop quickstart \
	$(script_tests) $(slow_script_tests) tests/support/random.h tests/support/test.h

include mk/simd.mk
include mk/arith.mk
include mk/batch.mk
include mk/fixed.mk
include mk/chip.mk
include mk/packaging.mk
include mk/python.mk
include mk/ports.mk
if EMU
include mk/base.mk
include mk/image.mk
include mk/asm.mk
include mk/link.mk
include mk/load.mk
include mk/board.mk
include mk/cli.mk
include mk/isa.mk
include mk/core.mk
include mk/contract.mk
include mk/call.mk
include mk/scalar.mk
include mk/lanes.mk
include mk/proof.mk
include mk/verify.mk
include mk/cli-verify.mk
include mk/draft.mk
include mk/routines.mk
include mk/page.mk
include mk/bench.mk
include mk/hardening.mk
endif

check_PROGRAMS += $(unit_tests)

# PROGRAM.TIER.tier is an empty file, whose name tells run-tier what to run.
$(tier_tests) $(slow_tier_tests):
	@$(MKDIR_P) $(@D) && touch $@

.PHONY: bench check-full kernels look-at-peers routines-table
check-full:
	$(MAKE) $(AM_MAKEFLAGS) check TESTS='$(TESTS) $(slow_tier_tests) $(slow_script_tests)'
