# The chip, at its bus and at its pins.
header_HEADERS += include/mdu/chip.h
libarith_la_SOURCES += lib/chip/state.h lib/chip/chip.c lib/chip/pins.c
nobase_dist_doc_DATA += docs/chip.md

check_PROGRAMS += examples/host
script_tests += tests/chip/host.sh

if UNIT_TESTS
unit_tests += tests/chip/bus tests/chip/pins
tests_chip_bus_LDADD = $(TEST_LIBS)
tests_chip_pins_LDADD = $(TEST_LIBS)
endif
