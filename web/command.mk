# The command as WebAssembly: $(OUT)/mdu.wasm, and mdu.mjs, which starts it.
# Run it from the top of the tree: make -f web/command.mk
OUT = build/page
# CaDiCaL's source. Debian's is fetched unless another folder is named.
CADICAL = $(OUT)/cadical

# Debian's emscripten needs Debian's own Node modules.
export NODE_PATH := $(NODE_PATH):/usr/share/nodejs
.DELETE_ON_ERROR:
$(OUT)/mdu.mjs:

# The sources are those of the native build, with these of automake's conditions true.
EMU = yes
HAVE_SOLVER = yes
$(OUT)/sources.mk: Makefile.am $(wildcard mk/*.mk)
	@mkdir -p $(@D)
	@sed -e :a -e '/\\$$/{N;s/\\\n//;ba' -e '}' $^ | sed -n -E -e 's/^if !/ifndef /p' \
		-e 's/^if /ifdef /p' -e '/^(else|endif|[a-z][a-z_0-9]*(_SOURCES)? \+?=)/p' >$@
include $(OUT)/sources.mk

SOURCES = $(filter %.c,$(mdu_SOURCES) $(libemu_la_SOURCES) $(libcolumns_la_SOURCES) \
	$(libarith_la_SOURCES))
OBJECTS = $(OUT)/cadical.o $(SOURCES:%.c=$(OUT)/%.o)

# emcc takes longer to start than most files take to compile, so its clang is called directly.
$(OUT)/compiler.mk:
	@mkdir -p $(@D)
	@echo "CLANG = $$(emcc -v -E -x c /dev/null 2>&1 | sed -n -E 's/^ *"([^"]*clang[^"]*)" -target.*/\1/p')" >$@
	@echo "TARGET = $$(emcc --cflags)" >>$@
include $(OUT)/compiler.mk
COMPILE = $(shell command -v ccache) $(CLANG) $(TARGET) -msimd128 -mnontrapping-fptoint -msign-ext

DEFINES = -D_XOPEN_SOURCE=700 -DMDU_NO_SIMD -DMDU_HAVE_SOLVER
LEVEL = -O1
$(OUT)/verify/%.o $(OUT)/emu/core/%.o $(OUT)/emu/board/%.o $(OUT)/lib/chip/%.o: LEVEL = -O2

$(OUT)/%.o: %.c | $(CADICAL)/src
	@mkdir -p $(@D)
	$(COMPILE) $(LEVEL) -x c -std=c11 -ffp-contract=off -fno-math-errno $(DEFINES) -Iinclude -I. \
		-I$(CADICAL)/src -MMD -MP -c $< -o $@
-include $(OBJECTS:.o=.d)

$(CADICAL)/src:
	web/fetch-cadical $(CADICAL)

# As one unit, which reads the C++ library's headers once. Each file gets its own copy of the
# private names that occur twice. What is left out has a main, signals or another interface.
REPEATED = ignore_clang_analyze_memory_leak_warning probe_negated_noccs_rank
$(OUT)/cadical.o: | $(CADICAL)/src
	for file in $$(cd $(CADICAL)/src && ls *.cpp | grep -vE '^(cadical|mobical|ipasir|signal)\.'); do \
		for name in $(REPEATED); do echo "#undef $$name"; echo "#define $$name $${name}_$${file%.*}"; done; \
		echo "#include \"$$file\""; \
	done >$(OUT)/cadical.cpp
	$(COMPILE) -O2 -w -fno-exceptions -DNDEBUG -DNBUILD -DQUIET -DNUNLOCKED -I$(CADICAL)/src \
		-c $(OUT)/cadical.cpp -o $@

$(OUT)/mdu.mjs: $(OBJECTS) web/command.mk
	em++ -O1 -g0 $(OBJECTS) -o $(OUT)/mdu.js -sMODULARIZE -sEXPORT_NAME=start -sENVIRONMENT=worker \
		-sWASM_BIGINT -sALLOW_MEMORY_GROWTH -sTOTAL_STACK=8MB -sINITIAL_MEMORY=32MB -sASSERTIONS=0 \
		-sDYNAMIC_EXECUTION=0 -sINVOKE_RUN=0 -sEXIT_RUNTIME -sEXPORTED_RUNTIME_METHODS=FS,callMain
	{ cat $(OUT)/mdu.js; echo 'export default start;'; } >$@
