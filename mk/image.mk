# Program images, and the readers of program and symbol files.
header_HEADERS += include/mdu/image.h
libemu_la_SOURCES += emu/image/image.c emu/image/image.h emu/image/reader.c emu/image/reader.h \
	emu/image/records.c emu/image/colon.c emu/image/ut4.c emu/image/typed.c emu/image/symbols.c \
	emu/image/write.c emu/image/dump.c emu/image/dump_line.c emu/image/dump_line.h \
	emu/image/prose.c emu/image/listing_row.c emu/image/listing_row.h \
	emu/image/listing_labels.c emu/image/symbol_list.h
nobase_dist_doc_DATA += docs/program-files.md
EXTRA_DIST += tests/fuzz/symbols.c tests/fuzz/seeds/symbols

if UNIT_TESTS
unit_tests += tests/image/symbols
tests_image_symbols_LDADD = $(TEST_LIBS)
endif
