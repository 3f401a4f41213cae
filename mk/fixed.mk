# Fixed-point arithmetic. Each tier's kernels join the archives of mk/arith.mk.
header_HEADERS += include/mdu/fixed.h
libarith_la_SOURCES += lib/fixed/type.h lib/fixed/exact.h lib/fixed/batch.c \
	lib/fixed/operations.c lib/fixed/convert.c lib/fixed/parse.c lib/fixed/print.c \
	lib/fixed/kernels.h lib/fixed/table.h lib/fixed/portable.c lib/fixed/lanes.h \
	lib/fixed/multiply.h lib/fixed/divide.h lib/fixed/arrays.h
if HAVE_AVX2
libavx2_la_SOURCES += lib/fixed/avx2.c
endif
if HAVE_AVX512
libavx512_la_SOURCES += lib/fixed/avx512.c
endif
if HAVE_NEON
libarith_la_SOURCES += lib/fixed/neon.c
endif
