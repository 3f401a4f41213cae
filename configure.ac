AC_PREREQ([2.69])
AC_INIT([libmdu], [0.2.0])
AC_CONFIG_SRCDIR([include/mdu/mdu.h])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_MACRO_DIR([build-aux/m4])
AM_INIT_AUTOMAKE([1.14 foreign subdir-objects tar-ustar -Wall])
AM_SILENT_RULES([yes])
AC_CANONICAL_HOST

dnl libtool's current:revision:age. A release that adds names raises current and age; one that
dnl only mends raises revision. Names are never removed, so current - age stays 0.
AC_SUBST([MDU_LT_VERSION], [1:0:1])
AC_SUBST([MDU_EMU_LT_VERSION], [1:0:1])

dnl Full debugging data would double the time to build the kernels, and be most of the archive.
mdu_given_CFLAGS=${CFLAGS+yes}
AC_PROG_CC
AS_IF([test "$mdu_given_CFLAGS:$GCC:$CFLAGS" = ":yes:-g -O2"], [CFLAGS="-g1 -O2"])
AC_PROG_CXX
AM_PROG_AR
AC_SYS_LARGEFILE
LT_INIT
dnl For the CMake package, which must not be found by a build of another pointer size.
AC_COMPUTE_INT([POINTER_SIZE], [sizeof(void *)])
AC_SUBST([POINTER_SIZE])

dnl MDU_TRY_FLAGS(FLAGS, IF-ACCEPTED, [IF-NOT])
AC_DEFUN([MDU_TRY_FLAGS], [
  AC_MSG_CHECKING([whether $CC accepts $1])
  mdu_saved_CFLAGS=$CFLAGS
  CFLAGS="$CFLAGS -Werror $1"
  AC_COMPILE_IFELSE([AC_LANG_SOURCE([[extern int accepted;]])], [mdu_ok=yes], [mdu_ok=no])
  CFLAGS=$mdu_saved_CFLAGS
  AC_MSG_RESULT([$mdu_ok])
  AS_IF([test $mdu_ok = yes], [$2], [$3])
])

dnl Our flags stay apart from CFLAGS, which belongs to the user.
for flag in -std=c11 -fvisibility=hidden -ffp-contract=off -fno-math-errno -Wall -Wextra \
    -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes -Wmissing-prototypes -Wundef -Wvla \
    -Wwrite-strings -Wformat=2; do
  MDU_TRY_FLAGS([$flag], [MDU_CFLAGS="$MDU_CFLAGS $flag"])
done
AC_ARG_ENABLE([werror], [AS_HELP_STRING([--enable-werror], [treat warnings as errors])])
AS_IF([test "$enable_werror" = yes], [MDU_CFLAGS="$MDU_CFLAGS -Werror"])
AC_SUBST([MDU_CFLAGS])

dnl The lane engine's tiers; lib/simd/build.h finds libmdu's own.
dnl The compiler is asked, not the host triplet, so that -m32 gets the C path.
AC_ARG_ENABLE([simd], [AS_HELP_STRING([--disable-simd], [build the kernels in plain C only])])
AC_ARG_ENABLE([emulated-avx512],
  [AS_HELP_STRING([--enable-emulated-avx512],
    [for tests only: run the AVX-512 kernels on stand-ins for their instructions])])
have_avx2=no have_avx512=no have_neon=no
AS_IF([test "$enable_simd" != no], [
  AC_CHECK_DECL([__x86_64__], [
    MDU_TRY_FLAGS([-mavx2 -mfma], [have_avx2=yes AVX2_CFLAGS="-mavx2 -mfma"])
    flags="-mavx512f -mavx512bw -mavx512dq -mavx512vl -mfma"
    MDU_TRY_FLAGS([$flags], [have_avx512=yes AVX512_CFLAGS=$flags])])
  AC_CHECK_DECL([__AARCH64EL__], [have_neon=yes])],
  [AC_DEFINE([MDU_NO_SIMD], [1], [Build the kernels in plain C only.])])
AS_IF([test "$enable_emulated_avx512" = yes], [
  have_avx512=yes AVX512_CFLAGS= MDU_CFLAGS="$MDU_CFLAGS -Wno-psabi" LIBS="$LIBS -lm"
  AC_DEFINE([MDU_EMULATE_AVX512], [1], [Run the AVX-512 kernels on stand-ins.])])
AS_IF([test $have_avx2 = yes], [AC_DEFINE([MDU_HAVE_AVX2], [1], [Build the AVX2 kernels.])])
AS_IF([test $have_avx512 = yes], [AC_DEFINE([MDU_HAVE_AVX512], [1], [Build the AVX-512 kernels.])])
dnl The lane engine's loops are left to the compiler, which needs telling at -O2.
for flag in -ftree-vectorize -fvect-cost-model=dynamic -funroll-loops; do
  MDU_TRY_FLAGS([$flag], [VECTORIZE_CFLAGS="$VECTORIZE_CFLAGS $flag"])
done
AS_IF([test $have_avx512$enable_emulated_avx512 = yes],
  [MDU_TRY_FLAGS([-mprefer-vector-width=512], [WIDE_CFLAGS=-mprefer-vector-width=512])])
AC_SUBST([VECTORIZE_CFLAGS])
AC_SUBST([WIDE_CFLAGS])
AC_SUBST([AVX2_CFLAGS])
AC_SUBST([AVX512_CFLAGS])
AM_CONDITIONAL([HAVE_AVX2], [test $have_avx2 = yes])
AM_CONDITIONAL([HAVE_AVX512], [test $have_avx512 = yes])
dnl A tier that build.h leaves out compiles to nothing, so these only save time.
AM_CONDITIONAL([X86_KERNELS], [test "$enable_simd" != no && test $have_neon = no])
AM_CONDITIONAL([AVX512_KERNELS], [test $have_avx512 = yes || test -z "$X86_KERNELS_TRUE"])
AM_CONDITIONAL([EMULATED_AVX512], [test "$enable_emulated_avx512" = yes])
AM_CONDITIONAL([NEON_KERNELS], [test "$enable_simd" != no && test $have_avx2 = no])

AC_ARG_ENABLE([emu],
  [AS_HELP_STRING([--disable-emu], [build libmdu alone, without libmdu-emu and the command])])
AM_CONDITIONAL([EMU], [test "$enable_emu" != no])

dnl MinGW's printf is C99's here, but gcc would check our formats against Microsoft's; and its
dnl isnan warns of every double. Builds for other systems make both checks.
AC_CHECK_DECL([_WIN32], [windows=yes], [windows=no])
AM_CONDITIONAL([WINDOWS], [test $windows = yes])
AH_BOTTOM([#ifdef _WIN32
#include "base/os/windows/strings.h"
#include "lib/simd/windows_stack.h"
#endif])
AS_IF([test $windows = yes], [MDU_CFLAGS="$MDU_CFLAGS -Wno-format -Wno-float-conversion"],
  [MDU_TRY_FLAGS([-pthread], [PTHREAD_FLAGS=-pthread])])
AC_SUBST([PTHREAD_FLAGS])

dnl The solver behind --prove. It is C++, and often a static library, whose names are not exported.
AC_ARG_WITH([solver], [AS_HELP_STRING([--without-solver], [leave out CaDiCaL, and so proofs])])
have_solver=no
AS_IF([test "$with_solver" != no], [AC_CHECK_HEADER([ccadical.h], [
  AC_CHECK_LIB([cadical], [ccadical_init], [have_solver=yes], [], [-lstdc++ -lm])])])
dnl The first link shows that the compiler can make a shared library in this way at all.
AS_IF([test $have_solver$enable_shared = yesyes], [
  AC_MSG_CHECKING([whether CaDiCaL links into a shared library])
  mdu_saved_CFLAGS=$CFLAGS mdu_saved_LIBS=$LIBS
  CFLAGS="$CFLAGS -fPIC -shared" LIBS="-lcadical -lstdc++ -lm $LIBS"
  AC_LINK_IFELSE([AC_LANG_PROGRAM],
    [AC_LINK_IFELSE([AC_LANG_CALL([], [ccadical_init])], [], [have_solver=no])])
  CFLAGS=$mdu_saved_CFLAGS LIBS=$mdu_saved_LIBS
  AC_MSG_RESULT([$have_solver])
  mdu_cause="this CaDiCaL is a static library that was built without -fPIC: build it with -fPIC, or configure with --disable-shared"
  AS_IF([test $have_solver$with_solver = noyes], [AC_MSG_ERROR([$mdu_cause])],
    [test $have_solver = no], [AC_MSG_WARN([no proofs, since $mdu_cause])])])
AS_IF([test $have_solver = yes], [
  AC_DEFINE([MDU_HAVE_SOLVER], [1], [CaDiCaL is there for proofs.])
  SOLVER_LIBS="-lcadical -lstdc++ -lm"
  mdu_saved_LDFLAGS=$LDFLAGS
  LDFLAGS="$LDFLAGS -Wl,--exclude-libs,libcadical.a"
  AC_LINK_IFELSE([AC_LANG_PROGRAM], [SOLVER_LDFLAGS=-Wl,--exclude-libs,libcadical.a])
  LDFLAGS=$mdu_saved_LDFLAGS],
  [test "$with_solver" = yes], [AC_MSG_ERROR([--with-solver needs CaDiCaL (libcadical-dev)])])
AC_SUBST([SOLVER_LIBS])
AC_SUBST([SOLVER_LDFLAGS])
AM_CONDITIONAL([HAVE_SOLVER], [test $have_solver = yes])

dnl MDU_OPTIONAL(VARIABLE, HEADER, LIBRARY, FUNCTION): for the tests and the benchmark alone.
AC_DEFUN([MDU_OPTIONAL], [
  $1=no
  AC_CHECK_HEADER([$2], [AC_CHECK_LIB([$3], [$4], [$1=yes])], [], [[
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>]])
])
MDU_OPTIONAL([have_cmocka], [cmocka.h], [cmocka], [_cmocka_run_group_tests])
MDU_OPTIONAL([have_gmp], [gmp.h], [gmp], [__gmpz_init])
MDU_OPTIONAL([have_mpfr], [mpfr.h], [mpfr], [mpfr_init2])
AM_CONDITIONAL([HAVE_MPFR], [test $have_mpfr = yes])
MDU_OPTIONAL([have_fixmath], [libfixmath/fix16.h], [libfixmath], [fix16_mul])
AS_IF([test $have_cmocka$have_gmp = yesyes], [unit_tests=yes], [unit_tests=no])
AM_CONDITIONAL([UNIT_TESTS], [test $unit_tests = yes])
AM_CONDITIONAL([HAVE_FIXMATH], [test $have_fixmath = yes])
AS_IF([test $have_fixmath = yes], [AC_DEFINE([MDU_HAVE_FIXMATH], [1], [libfixmath is there to compare with.])])

dnl The tests of failed allocations put themselves in front of malloc.
AC_MSG_CHECKING([whether the linker has --wrap])
mdu_saved_LDFLAGS=$LDFLAGS
LDFLAGS="$LDFLAGS -Wl,--wrap=unused"
AC_LINK_IFELSE([AC_LANG_PROGRAM], [have_ld_wrap=yes], [have_ld_wrap=no])
LDFLAGS=$mdu_saved_LDFLAGS
AC_MSG_RESULT([$have_ld_wrap])
AM_CONDITIONAL([HAVE_LD_WRAP], [test $have_ld_wrap$windows = yesno])
AM_CONDITIONAL([NATIVE], [test "$cross_compiling" != yes])

AC_CONFIG_HEADERS([config.h])
AC_CONFIG_FILES([Makefile packaging/mdu.pc packaging/mdu-emu.pc])
AC_OUTPUT

AC_MSG_NOTICE([kernels: avx2 $have_avx2, avx512 $have_avx512, neon $have_neon])
AC_MSG_NOTICE([proofs (need CaDiCaL): $have_solver])
AC_MSG_NOTICE([unit tests (need cmocka and GMP): $unit_tests])
