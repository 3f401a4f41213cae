# Scalar arithmetic, the batch kernels, and `mdu mul` and `mdu div`.
header_HEADERS += include/mdu/arith.h include/mdu/batch.h
libarith_la_SOURCES += lib/arith/pulse.h lib/arith/scalar.c lib/arith/trace.c lib/arith/long.c
