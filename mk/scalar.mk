# The scalar engine, and its tracker of unset bits.
libemu_la_SOURCES += verify/engines/scalar/against.c \
	verify/engines/scalar/end_sites.c verify/engines/scalar/engine.c \
	verify/engines/scalar/follow.c verify/engines/scalar/machine.c verify/engines/scalar/machine.h \
	verify/engines/scalar/run.c verify/engines/scalar/scalar.c verify/engines/scalar/scalar.h \
	verify/engines/scalar/tracker.c verify/engines/scalar/tracker.h
