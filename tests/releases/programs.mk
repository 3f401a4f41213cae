# Read after a release's own Makefile, in its folder. Builds that release's test programs twice:
# in old/ with its own headers and libraries, and in new/ with today's.
# $(today) is today's tree, $(libraries) its shared libraries, and $(private) what to leave out.
programs := $(filter-out $(private),$(check_PROGRAMS))
test_flags := $(MDU_CFLAGS) -Werror -O0 -I$(today)/tests/releases -I. -include config.h \
	-D_XOPEN_SOURCE=700
harness := $(today)/tests/releases/cmocka.h $(today)/tests/ports/stand-in/cmocka.h

# mdu/detail is private. A test that includes it by name gets its own release's.
new_headers = $(if $(shell grep -l 'define MDU_INLINE' $<),,-Idetail-only) -I$(today)/include

old/%.o: %.c $(harness)
	@mkdir -p $(@D)
	$(CC) $(test_flags) -Iinclude -c $< -o $@
new/%.o: %.c $(harness) $(wildcard $(today)/include/mdu/*.h $(today)/include/mdu/*/*.h)
	@mkdir -p $(@D)
	$(CC) $(test_flags) $(new_headers) -c $< -o $@
harness.o: $(today)/tests/releases/harness.c $(harness)
	$(CC) $(test_flags) -Wno-missing-prototypes -Wno-format-nonliteral -Iinclude -c $< -o $@

objects = $(patsubst %.c,$1/%.o,$(filter %.c,$($(subst /,_,$2)_SOURCES)))
link = $(CC) $^ -L$1 -lmdu-emu -lmdu -lgmp -lm -pthread -o $@ \
	$(filter -l%fixmath,$($(subst /,_,$2)_LDADD))

# Where today's headers give the same code, the program in new/ is an empty file.
define program
old/$1: $(call objects,old,$1) harness.o
	$$(call link,.libs,$1)
new/$1: $(call objects,new,$1) harness.o | old/$1
	rm -f $$@
	if $(foreach o,$(call objects,.,$1),cmp -s old/$o new/$o &&) true; then touch $$@; \
	else $$(call link,$(libraries),$1); fi
endef
$(foreach name,$(programs),$(eval $(call program,$(name))))

# This one includes a private header of 0.1.0, whose mdu_chip_scramble has since become public.
old_only := $(if $(filter 0.1.0,$(VERSION)),tests/chip/bus)

test-programs: $(addprefix old/,$(programs)) $(addprefix new/,$(filter-out $(old_only),$(programs)))
test-names:
	@printf '%s\n' $(filter-out $(private),$(TESTS))
