# The vector layer and the loop across arrays.
libarith_la_SOURCES += lib/loop/job.h lib/loop/loop.c lib/loop/loop.h lib/loop/steps_per_tier.h \
	lib/loop/table.h lib/simd/avx2.h lib/simd/avx512.h lib/simd/avx512_floats.h \
	lib/simd/avx512_masks.h lib/simd/avx_per_tier.h lib/simd/build.h lib/simd/intrinsics.h lib/simd/choose.c \
	lib/simd/choose.h lib/simd/derived_per_tier.h lib/simd/floats_per_tier.h \
	lib/simd/generic_per_tier.h lib/simd/mxcsr.h lib/simd/neon.h lib/simd/parts_per_tier.h \
	lib/simd/sse2.h lib/simd/unmasked_per_tier.h lib/simd/vector_per_tier.h \
	lib/simd/windows_stack.h lib/simd/x86.c lib/simd/x86_per_tier.h
EXTRA_DIST += lib/tiers/avx2.c lib/tiers/neon.c lib/tiers/operations.h lib/tiers/sse2.c

# Each operation is compiled again for each tier, into an object of its own, so that a static
# program links only those that it calls. `make kernels` builds these alone.
for_a_tier = $(AM_CPPFLAGS) -DKERNELS_ONLY
kernel_archives =
if X86_KERNELS
kernel_archives += libsse2.la libavx2.la
libsse2_la_SOURCES = lib/loop/part.c $(batch_operations)
libsse2_la_CPPFLAGS = $(for_a_tier) -include lib/simd/sse2.h
libavx2_la_SOURCES = lib/loop/part.c $(batch_operations) $(fixed_operations)
libavx2_la_CPPFLAGS = $(for_a_tier) -include lib/simd/avx2.h
endif
if AVX512_KERNELS
kernel_archives += libavx512.la
if EMULATED_AVX512
# As one file, since the stand-ins take longer to compile than the kernels.
libavx512_la_SOURCES = lib/tiers/avx512.c
libavx512_la_CPPFLAGS = $(AM_CPPFLAGS) -include tests/support/avx512_standins.h
else
libavx512_la_SOURCES = lib/loop/part.c $(batch_operations) $(fixed_operations)
libavx512_la_CPPFLAGS = $(for_a_tier) -include lib/simd/avx512.h
endif
endif
if NEON_KERNELS
kernel_archives += libneon.la
libneon_la_SOURCES = lib/loop/part.c $(batch_operations) $(fixed_operations)
libneon_la_CPPFLAGS = $(for_a_tier) -include lib/simd/neon.h
endif
noinst_LTLIBRARIES += $(kernel_archives)
libarith_la_LIBADD += $(kernel_archives)
kernels: $(kernel_archives)

EXTRA_DIST += tests/support/run-tier tests/support/avx512_standins.h
script_tests += tests/simd/bounds.sh tests/simd/static_link.sh
EXTRA_DIST += tests/simd/bounds
tier_test_sources = tests/support/tier.c tests/support/tier.h
