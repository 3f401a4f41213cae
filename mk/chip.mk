# The chip, at its bus and at its pins.
header_HEADERS += include/mdu/chip.h
detail_HEADERS += include/mdu/detail/chip_bus.h include/mdu/detail/chip_pins.h \
	include/mdu/detail/chip_state.h
libarith_la_SOURCES += lib/chip/chip.c
nobase_dist_doc_DATA += docs/chip.md

check_PROGRAMS += examples/host
examples_host_LDADD =
script_tests += tests/chip/host.sh

if UNIT_TESTS
unit_tests += tests/chip/bus tests/chip/pins tests/chip/states
tests_chip_bus_LDADD = $(TEST_LIBS)
tests_chip_pins_LDADD = $(TEST_LIBS)
tests_chip_states_LDADD = $(TEST_LIBS)
endif
