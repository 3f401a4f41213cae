# shellcheck shell=bash source=lib.sh disable=SC2034,SC2154 # .ci/run and lib.sh share variables
# The jobs that take libmdu elsewhere: into Python, into other builds, and to other systems.
all_jobs+=(python embed fast_math headers cortex windows)

passed() {
    echo "PASS: $*"
    echo PASS >>"$build/results"
}

# copy_tree FOLDER: the tracked files as they stand, as a repository of one commit.
copy_tree() {
    install_packages git
    rm -rf "$1"
    mkdir -p "$1"
    git ls-files -z | xargs -0 cp -P --parents -t "$1"
    git -C "$1" init -q
    git -C "$1" add -A
    git -C "$1" -c user.name=ci -c user.email=ci@invalid commit -qm copy
}

# test_package PYTHON SOURCE CFLAGS: installs the package, and runs its tests.
test_package() {
    CFLAGS=$3 quietly "$1" -m pip install --no-build-isolation --no-index --no-deps \
        --force-reinstall --no-cache-dir "$2"
    PYTHONDONTWRITEBYTECODE=1 timed "$1" -m pytest -q -p no:cacheprovider
    passed "pip install $2"
}

# NumPy 1 from a checkout, and NumPy 2 without the GIL from a git URL. Other jobs test the optimised
# kernels.
job_python() {
    local tools=$build/conda/bin strict='-Wall -Wextra -Wshadow -Werror'
    install_packages gcc libc6-dev python3-{dev,numpy,pip,pytest,setuptools,venv,wheel}
    [ -x "$tools/mypy" ] || quietly micromamba create -y -p "$build/conda" -c conda-forge \
        python-freethreading=3.14 numpy=2.5 pip pytest setuptools ruff=0.16 mypy=1.20
    "$tools/ruff" check --no-cache
    "$tools/ruff" format --no-cache --check
    timed "$tools/mypy" --cache-dir "$build/mypy"
    copy_tree "$build/tree"
    /usr/bin/python3 -m venv --system-site-packages --without-pip "$build/debian"
    test_package "$build/debian/bin/python" "$build/tree" "-O0 $strict"
    test_package "$tools/python" "git+file://$build/tree" "-O0 $strict -DMDU_NO_SIMD"
}

# compile_folder ARCHIVE COMPILER...: lib/ as in a copied folder, but on every core.
# It leaves out the file that $without names.
compile_folder() {
    local objects=${1%.a}.objects
    rm -rf "$1" "$objects"
    find lib -type d -printf "$objects/%p\0" | xargs -0 mkdir -p
    find lib -name '*.c' ! -path "${without-}" -print0 |
        timed xargs -0 -P "$(nproc)" -I{} "${@:2}" -Iinclude -I. -c {} -o "$objects/{}.o"
    find "$objects" -name '*.o' -print0 | xargs -0 "$("$2" -print-prog-name=ar)" qcs "$1"
}

# true_digest [FLAG...]: what tests/ports/digest.c prints on this system, where GMP tests the calls.
true_digest() {
    install_packages gcc libc6-dev
    compile_folder "$build/native.a" gcc -DMDU_NO_SIMD
    gcc -Iinclude -I. "$@" tests/ports/digest.c "$build/native.a" -o "$build/digest"
    "$build/digest" >"$build/true-digest"
}

# same_digest NAME COMMAND...
same_digest() {
    "${@:2}" | tr -d '\r' | diff "$build/true-digest" -
    passed "the same results $1"
}

best_kernels() {
    local flags
    flags=$(grep -m 1 ^flags /proc/cpuinfo)
    if [[ $flags == *avx512vl* ]]; then echo avx512; elif [[ $flags == *avx2* ]]; then echo avx2; else echo scalar; fi
}

tiers_here() { printf '%s\n' scalar avx2 avx512 | sed "/$(best_kernels)/q"; }

# gets_kernels NAME WAY COMMAND...: for tests/ports/embedder/app.c.
gets_kernels() {
    "${@:3}" | tr -d '\r' | diff <(echo "$1") -
    passed "$2 gives $1 kernels"
}

# with_cmake FOLDER OPTION...
with_cmake() {
    quietly cmake -S tests/ports/embedder -B "$build/$1" "${@:2}"
    quietly cmake --build "$build/$1"
}

# An outside project takes libmdu in each way that docs/linking.md gives.
job_embed() {
    local app=$root/tests/ports/embedder/app.c prefix=$build/prefix
    install_packages gcc g++ libc6-dev make cmake pkg-config
    rm -rf "${build:?}"/{copy,cxx,fetch,subdirectory,prefix,installed}
    mkdir "$build/copy"
    cp -R include lib "$build/copy"
    # shellcheck disable=SC2046 # as the manual has it
    (cd "$build/copy" && timed cc -Iinclude -I. "$app" $(find lib -name '*.c') -o app)
    gets_kernels "$(best_kernels)" 'a copied folder' "$build/copy/app"

    copy_tree "$build/tree"
    with_cmake fetch -DMDU_URL="file://$build/tree" -DCMAKE_C_FLAGS=-O0
    gets_kernels "$(best_kernels)" FetchContent "$build/fetch/app"
    with_cmake subdirectory -DMDU_FOLDER="$root" -DMDU_NO_SIMD=ON -DBUILD_SHARED_LIBS=ON
    gets_kernels scalar add_subdirectory "$build/subdirectory/app"
    grep -q -e ' -O2' "$build/subdirectory/mdu/CMakeFiles/mdu.dir/flags.make"
    nm -D --defined-only "$build/subdirectory/mdu/libmdu.so.0" | cut -d ' ' -f 3 | LC_ALL=C sort |
        diff packaging/libmdu.exports -

    # A project without C: the chip builds nothing of libmdu, and the library builds when asked for.
    with_cmake cxx -DONLY_CXX=ON -DMDU_URL="file://$build/tree" -DMDU_NO_SIMD=ON -DCMAKE_C_FLAGS=-O0
    [ "$(find "$build/cxx" -name '*.o' -printf %f)" = host.c.o ]
    [ "$("$build/cxx/host")" = '0C33 * 116D = 00D494B7' ]
    passed 'mdu::inline builds nothing else'
    quietly cmake --build "$build/cxx" --target app
    gets_kernels scalar 'a project in C++' "$build/cxx/app"

    side_build --disable-emu --disable-simd --prefix="$prefix" CFLAGS=-O0 CXX=no
    quietly make -C "$build" install
    if find "$prefix" -type f | grep -E 'emu|/bin/'; then return 1; fi
    with_cmake installed -DCMAKE_PREFIX_PATH="$prefix"
    gets_kernels scalar 'configure --disable-emu' "$build/installed/app"
    run_tests '^tests/(arith|chip)/'
}

# exact_with COMPILER FLAG...: a copied folder against GMP, on each tier that runs here.
exact_with() {
    local program tier without=lib/tiers/avx512.c level=()
    [ "$(best_kernels)" = avx512 ] || level=(-O0)
    compile_folder "$build/copied.a" "$@"
    timed "$@" "${level[@]}" -Iinclude -I. -c $without -o "$build/avx512.o"
    for program in batch fixed; do
        gcc "$build/$program"/*.o "$build/avx512.o" "$build/copied.a" -lcmocka -lgmp -lm -o "$build/kernels"
        for tier in $(tiers_here); do quietly "$build/kernels" "$tier"; done
    done
    passed "exact with $*"
}

# exact_roots_with COMPILER FLAG...: the only inline call that may use floats.
exact_roots_with() {
    "$@" -fno-math-errno -Iinclude -I. -c tests/fixed/inline_roots.c -o "$build/roots.o"
    gcc "$build/roots.o" -lcmocka -lm -o "$build/roots"
    quietly "$build/roots"
}

source_digest() { "$@" -E -P -Iinclude -I. lib/tiers/{sse2,avx2}.c lib/fixed/single/sqrt.c | cksum; }

# under_fast_math COMPILER 'ALL FLAGS' 'FLAGS'...: no flag changes the source that is compiled, so
# the build that allows the compiler everything stands for the others.
under_fast_math() {
    local flags plain
    plain=$(source_digest "$1")
    # shellcheck disable=SC2086 # several flags
    for flags in "${@:2}"; do
        [ "$(source_digest "$1" $flags)" = "$plain" ] || { echo "$1 $flags changes the source" && return 1; }
        exact_roots_with "$1" -O1 $flags
        if [ -n "${EACH_FLAG-}" ]; then
            exact_with "$1" -O2 $flags
        elif [ "$flags" = "$2" ]; then
            exact_with "$1" -O1 $flags
        fi
    done
}

# EACH_FLAG=yes builds with each set of flags, at -O2, which takes a quarter of an hour.
job_fast_math() {
    install_packages gcc clang libc6-dev libcmocka-dev libgmp-dev
    export SWEEP_STEP=51
    mkdir -p "$build"/{batch,fixed}
    local cc=(gcc -O1 -I"$root/include" -I"$root" -c "$root/tests/support/tier.c")
    (cd "$build/batch" && "${cc[@]}" "$root/tests/batch/kernels.c")
    (cd "$build/fixed" && "${cc[@]}" "$root"/tests/fixed/{kernels,arrays,edges,reals,sums,oracle,inputs}.c)
    under_fast_math gcc '-ffast-math -mrecip=all -ffp-contract=fast -fexpensive-optimizations' \
        -ffast-math -funsafe-math-optimizations -ffinite-math-only -freciprocal-math \
        '-fassociative-math -fno-signed-zeros -fno-trapping-math'
    under_fast_math clang '-ffast-math -mrecip=all -ffp-contract=fast' \
        -ffast-math -funsafe-math-optimizations -ffp-model=fast -ffinite-math-only -fapprox-func \
        '-ffast-math -fno-finite-math-only' '-ffast-math -fhonor-nans -mrecip=all'
}

# compiles_for ZIG-TARGET TRIPLE: the product's C sources, with that system's headers. It leaves out
# the vector kernels, which use none of those, and the solver's adapter. Nothing is linked.
compiles_for() {
    local zig=$build/conda/bin/zig flags
    # zig's driver starts a process for each file, so give its folders to one run of its compiler.
    mapfile -t flags < <("$zig" cc -target "$1" -E -v -x c /dev/null 2>&1 |
        sed -n '/^#include <[.][.][.]>/,/^End of/s/^ \([^ ]*\)$/-isystem\1/p')
    git ls-files {lib,base,emu,verify,cli}/'*.c' | grep -vE '/windows/|/avx[0-9]*[.]c|/solver[.]c' |
        timed xargs "$zig" clang -cc1 -triple "$2" -fgnuc-version=4.2.1 "${flags[@]}" -std=c11 -Wall \
            -Werror -fsyntax-only -Iinclude -I. -D_XOPEN_SOURCE=700 -DMDU_NO_SIMD
    passed "the sources compile for $1"
}

# Systems that we cannot run.
job_headers() {
    local cl=(clang --driver-mode=cl --target=x86_64-pc-windows-msvc /std:c11 /W4 /WX /X
        /clang:-ffreestanding /Itests/ports/stand-in/msvc /Iinclude /I.)
    install_packages git clang binutils
    [ -x "$build/conda/bin/zig" ] || quietly micromamba create -y -p "$build/conda" -c conda-forge zig=0.15
    export ZIG_GLOBAL_CACHE_DIR=$build/cache ZIG_LOCAL_CACHE_DIR=$build/cache
    compiles_for aarch64-macos arm64-apple-macos13
    compiles_for x86_64-freebsd x86_64-unknown-freebsd14

    git ls-files 'lib/*.c' | timed xargs "${cl[@]}" /Zs --
    timed "${cl[@]}" /c /Fo"$build/avx2.obj" -- lib/tiers/avx2.c
    [ "$(objdump -d "$build/avx2.obj" | grep -c ymm)" -gt 0 ]
    passed 'clang-cl gets vector kernels'
}

code_size() { arm-none-eabi-size "$1" | awk 'END { print $1 + $2 }'; }

# on_cortex CPU BOARD OPTIMISATION
on_cortex() {
    local cc=(arm-none-eabi-gcc -mcpu="cortex-$1" -mthumb "$3" -Wall -Wextra -Werror) test added
    local library=$build/$1.a board=tests/ports/cortex-m
    local qemu=(timeout 1000 qemu-system-arm -machine "$2" -display none -monitor none -serial none
        -semihosting -kernel "$build/test")
    compile_folder "$library" "${cc[@]}" -ffunction-sections -fdata-sections
    # All that it may ask of the C library: so no getenv, atomics, heap or libm.
    if arm-none-eabi-nm -u "$library" |
        grep ' U ' | grep -vE ' U (mdu_|__aeabi_|__gnu_|__c[lt]z|mem(cmp|cpy|set|move)$|str(cmp|spn)$)'; then
        return 1
    fi

    cc+=(-Iinclude -I. --specs=nano.specs '-Wl,--gc-sections')
    "${cc[@]}" --specs=nosys.specs -DNO_CALL $board/one_call.c -o "$build/without"
    "${cc[@]}" --specs=nosys.specs $board/one_call.c "$library" -o "$build/with"
    added=$(($(code_size "$build/with") - $(code_size "$build/without")))
    echo "mdu_qmul_s32 adds $added bytes on a Cortex-$1 with $3"
    [ $added -lt 2048 ]

    cc+=(--specs=rdimon.specs -nostartfiles -T "$board/board.ld" "$board/start.c" -o "$build/test")
    "${cc[@]}" -DMOST_ELEMENTS=40 tests/ports/digest.c "$library"
    same_digest "on a Cortex-$1" "${qemu[@]}"
    for test in tests/chip/pins.c tests/fixed/inline.c; do
        "${cc[@]}" -Itests/ports/stand-in $test "$library"
        quietly "${qemu[@]}"
        passed "$test on a Cortex-$1"
    done
}

job_cortex() {
    install_packages gcc-arm-none-eabi libnewlib-arm-none-eabi qemu-system-arm
    true_digest -DMOST_ELEMENTS=40
    on_cortex m0 microbit -Os
    on_cortex m4 mps2-an386 -O2
}

# Debian's gcc for Windows is patched to make no aligned moves, so this one is written out.
aligned_moves_are_renamed() {
    printf '%s\n' '#include "lib/simd/build.h"' 'void spill(void) {' \
        '__asm__("vmovaps %ymm0, 32(%rsp,%rax,8); vmovdqa64 (%rsp), %zmm1{%k1}{z}"); }' |
        "$mingw-gcc" -Iinclude -I. -x c -c - -o "$build/spill.o"
    [ "$("$mingw-objdump" -d "$build/spill.o" | grep -cE 'vmovups|vmovdqu64')" = 2 ]
    passed 'aligned moves are renamed'
}

# The only optimised kernels of these jobs: they also show that no flag of ours is needed.
copied_folder_on_windows() {
    local tier program
    compile_folder "$build/copied.a" "$mingw-gcc" -O2
    for program in digest embedder/app; do
        "$mingw-gcc" -Iinclude -I. tests/ports/$program.c "$build/copied.a" -o "$build/${program#*/}.exe"
    done
    gets_kernels "$(best_kernels)" 'a copied folder on Windows' "$wine" "$build/app.exe"
    true_digest
    for tier in $(tiers_here); do
        MDU_ISA=$tier same_digest "on Windows with $tier" "$wine" "$build/digest.exe"
    done
}

# Debian has neither cmocka nor GMP for Windows. The one has a stand-in; tests of the other are left.
suite_on_windows() {
    local scripts='/cli/(mul_div|asm|run|table/batch|verify/command)[.]sh'
    local tests programs options=(TEST_RUNNER="$wine" "TEST_LIBS=\$(LDADD)" tests_fixed_inline_LDADD=)
    scripts+='|/hardening/threads'
    local slow='/routines/|/call/|/contract/expressions|^tests/verify/(unset|warnings)'
    side_build --host="$mingw" CXX=no --enable-shared --prefix="$build/prefix" CFLAGS=-O0 \
        CPPFLAGS="-I$root/tests/ports/stand-in" ac_cv_lib_cmocka__cmocka_run_group_tests=yes \
        ac_cv_header_gmp_h=yes ac_cv_lib_gmp___gmpz_init=yes
    quietly make -C "$build" install
    # shellcheck disable=SC2016 # make expands it
    tests=$(make -s -C "$build" --eval='names: ; @printf "%s\n" $(TESTS)' names |
        grep -E "[.]exe$|/lanes/.*(avx2|avx512)|$scripts" | grep -vE "$slow" |
        grep -vFf <(grep -rlE 'gmp[.]h|/(oracle|inputs)[.]h' tests | sed 's/[.][ch]$/./'))
    mapfile -t programs < <(grep '[.]exe$' <<<"$tests")
    quietly make -C "$build" tests/engines/lanes/engines.exe "${programs[@]}" "${options[@]}"
    SWEEP_STEP=51 LANES_TRIALS=80 tally "$build" make -s -C "$build" check-TESTS check_PROGRAMS= \
        TESTS="$(xargs <<<"$tests") tests/ports/windows.sh" "${options[@]}"
}

installed_dlls() {
    rm -rf "$build/consumer"
    quietly cmake -S tests/packaging/consumer -B "$build/consumer" -DCMAKE_SYSTEM_NAME=Windows \
        -DCMAKE_C_COMPILER="$mingw-gcc" -DCMAKE_PREFIX_PATH="$build/prefix"
    quietly cmake --build "$build/consumer"
    "$mingw-objdump" -p "$build/consumer/emu.exe" | grep 'DLL Name: libmdu-emu-0.dll'
    WINEPATH=$build/prefix/bin "$wine" "$build/consumer/arith.exe"
    WINEPATH=$build/prefix/bin "$wine" "$build/consumer/emu.exe"
    passed 'the installed DLLs'
}

job_windows() {
    local mingw=x86_64-w64-mingw32 wine=$root/tests/ports/run-wine
    install_packages gcc-mingw-w64-x86-64-win32 wine wine64 cmake
    export WINEPREFIX=$build/wine WINEDEBUG=-all,err+virtual LC_ALL=C.UTF-8
    mkdir -p "$WINEPREFIX"
    # One server for the whole job: to start one takes seconds.
    trap 'wineserver -k' EXIT
    wineserver -k || true
    wineserver -p
    quietly "$wine" wineboot -i
    aligned_moves_are_renamed
    suite_on_windows
    installed_dlls
    copied_folder_on_windows
}
