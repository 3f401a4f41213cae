# What is installed beside the libraries and the command, and a test of the installed tree.
pkgconfigdir = $(libdir)/pkgconfig
pkgconfig_DATA = packaging/mdu.pc

cmakedir = $(libdir)/cmake/mdu
cmake_DATA = packaging/mdu-config.cmake packaging/mdu-config-version.cmake
# Not left to configure, whose $(libdir) still has ${exec_prefix} in it.
soname_of = sed -n "s/^dlname='\(.*\)'/\1/p"
$(cmake_DATA): Makefile $(lib_LTLIBRARIES) $(srcdir)/packaging/mdu-config.cmake.in \
		$(srcdir)/packaging/mdu-config-version.cmake.in
	$(AM_V_GEN)sed -e 's|@libdir[@]|$(libdir)|' -e 's|@includedir[@]|$(includedir)|' \
		-e 's|@datadir[@]|$(datadir)|' -e 's|@VERSION[@]|$(VERSION)|' \
		-e "s|@SONAME[@]|$$($(soname_of) libmdu.la)|" \
		-e "s|@EMU_SONAME[@]|$$(test -z '$(emu_archive)' || $(soname_of) libmdu-emu.la)|" \
		-e 's|@EMU_ARCHIVE[@]|$(emu_archive)|' \
		-e 's|@POINTER_SIZE[@]|$(POINTER_SIZE)|' -e 's|@SOLVER_LIBS[@]|$(SOLVER_LIBS)|' \
		-e 's|@PTHREAD_FLAGS[@]|$(PTHREAD_FLAGS)|' $(srcdir)/$@.in >$@.new && mv $@.new $@

if EMU
pkgconfig_DATA += packaging/mdu-emu.pc
script_tests += tests/packaging/installed.sh

completiondir = $(datadir)/bash-completion/completions
dist_completion_DATA = packaging/completion/mdu

# The page is the command's own help, so it takes a command that runs here.
if NATIVE
nodist_man1_MANS = packaging/mdu.1
script_tests += tests/packaging/manual.sh
endif
endif
packaging/mdu.1: mdu$(EXEEXT) $(srcdir)/packaging/make-man-page
	$(AM_V_GEN)$(SHELL) $(srcdir)/packaging/make-man-page ./mdu$(EXEEXT) '$(VERSION)' '$(docdir)' \
		'$(datadir)' >$@.new && mv $@.new $@

CLEANFILES += $(cmake_DATA) packaging/mdu.1
EXTRA_DIST += packaging/mdu-config.cmake.in packaging/mdu-config-version.cmake.in \
	packaging/abi.suppressions \
	packaging/make-man-page packaging/libmdu.exports packaging/libmdu-emu.exports \
	tests/packaging/consumer/CMakeLists.txt tests/packaging/consumer/arith.c \
	tests/packaging/consumer/emu.c tests/packaging/links.sh tests/releases
nobase_dist_doc_DATA += docs/architecture.md docs/contributing.md docs/upgrading.md
nobase_dist_doc_DATA += examples/audio.c examples/datapath.py examples/divide.py examples/host.c \
	examples/long-divide.asm examples/multiply24.asm examples/reference.c examples/tour.c \
	examples/verilog/bus_tb.v examples/verilog/host.v examples/verilog/mdu.v \
	examples/verilog/vectors_tb.v examples/verilog/dpi_tb.sv examples/verilog/gain.v \
	examples/verilog/mdu_dpi.c examples/verilog/mdu_pkg.sv
