# The chip, at its bus and at its pins.
header_HEADERS += include/mdu/chip.h
libarith_la_SOURCES += lib/chip/state.h lib/chip/chip.c lib/chip/pins.c
