# shellcheck shell=bash source=lib.sh disable=SC2034,SC2154 # .ci/run and lib.sh share variables
# The jobs of .ci/run. A job fails at its first failed command.
# bench, releases and page use the gcc job's build, so they come well after it.
all_jobs=(gcc sanitize dist armhf bench s390x releases page lint threads avx512 aarch64)

# The tests that have no tier, and those of the scalar one.
portable='\.scalar\.tier$|^[^.]*(\.sh)?$'
# Left to the gcc job: tests of the tests' own models, of other tools and of the routines.
only_once='_faults|veril|/packaging/|/simd/|/routines/'
# Under qemu the quicker tests of the same code stand in for these.
slow_on_qemu="$only_once|/hardening/(memory|allocations|writes)|/vcd|/dumps[.]sh|/draft/search"
slow_on_qemu+='|/call/|/contract/expressions|/verify/(same_report|merge|parallel|unset|warnings|types|against|real_loops)'
slow_on_qemu+='|/verify/(decimals|edges|elfos|operators|(board|causes|chars|depth|known|programs|summary|why)[.]sh)'

# The README's test command, on the default build.
job_gcc() {
    install_packages gappa cmake python3 groff-base gtkwave parallel jq verilator
    default_build tally build/quickstart ./quickstart check
}

# The README's first command; each case of the benchmark agrees with its peers; each array call has one.
job_bench() {
    install_packages g++ libhwy-dev libvolk2-dev libdivide-dev
    export PEER_COMPILERS=gcc PEER_TUNINGS=
    default_build timed ./quickstart
    default_build timed make -s -C build/quickstart bench BENCH_FLAGS=--calls >"$build/calls"
    tail -n 1 "$build/calls"
    if grep -E '_batch$|_by$|_qdot|_long$' packaging/libmdu.exports | grep -vxFf "$build/calls"; then
        echo 'the benchmark has no row for these calls'
        return 1
    fi
}

# The tarball holds every file, and installs where there is no C++ compiler, cmocka or GMP.
job_dist() {
    local options=(CXX=false ac_cv_header_cmocka_h=no ac_cv_header_gmp_h=no CFLAGS=-O0
        --disable-dependency-tracking)
    install_packages git
    side_build
    rm -f "$build"/*.tar.gz
    CONFIG_SHELL=/bin/dash quietly make -C "$build" distcheck DISTCHECK_CONFIGURE_FLAGS="${options[*]}" \
        TESTS=tests/cli/mul_div.sh check_PROGRAMS=
    tar -tzf "$build"/*.tar.gz | cut -d / -f 2- >"$build/packed"
    if git ls-files | grep -vE '^(\.|README$)' | grep -vxFf "$build/packed"; then
        echo 'the tarball lacks these files'
        return 1
    fi
}

# Each release's own tests, stored files and ABI, against the default build.
job_releases() {
    local status=0
    install_packages git abigail-tools jq libfixmath-dev gtkwave parallel
    default_build quietly make -C build/quickstart
    side_build --enable-shared --disable-static --disable-simd CXX=no CFLAGS='-O0 -g'
    quietly make -C "$build" libmdu.la libmdu-emu.la
    ABI_BUILD=$build timed tests/releases/run build/quickstart "${ONLY:-.}" | tee "$build/verdicts" || status=$?
    grep -oE '^(PASS|FAIL)' "$build/verdicts" >>"$build/results"
    return $status
}

# The page is built as the manual says, and its reports are compared with the default build's.
job_page() {
    local status=0
    install_packages make emscripten chromium fonts-dejavu-core
    command -v npm >/dev/null || install_packages npm
    quietly ./quickstart page
    timed web/make lint
    default_build quietly make -C build/quickstart mdu
    timed web/make test "${ONLY:-.}" | tee "$build/verdicts" || status=$?
    grep -oE '^(PASS|FAIL)' "$build/verdicts" >>"$build/results"
    return $status
}

job_lint() {
    install_packages git clang-format clang-tidy shellcheck g++ libhwy-dev libvolk2-dev libdivide-dev \
        libfixmath-dev libc6-dev-arm64-cross gcc-aarch64-linux-gnu python3-dev python3-numpy \
        gcc-mingw-w64-x86-64-win32
    side_build
    timed .ci/lint "$build"
}

# The clang build. Its counters let the fuzz targets use it too.
job_sanitize() {
    local checks='-fsanitize=address,undefined -fno-sanitize-recover=all'
    install_packages clang libclang-rt-14-dev
    side_build CC=clang CXX=no CPPFLAGS=-DMDU_CHECK_INVARIANTS \
        CFLAGS="-O1 $checks -fsanitize-coverage=inline-8bit-counters,pc-table"
    # Inlined and checked, the vector kernels take a minute to compile; like this, two seconds.
    quietly make -C "$build" kernels CFLAGS="-O0 $checks"
    # Each of these runs code that a quicker test reaches too.
    local slow='/lanes/.*(scalar|avx512)|/proof/(algorithms|mutants|circuits)|/call/calls|/memory'
    slow+='|/cli/verify/(against|edges)'
    except="$only_once|neon|$slow|same_report|real_loops|decimals|verify/types" run_tests .
    FUZZ_BUILD=$build timed tests/fuzz/run
}

job_threads() {
    side_build --disable-simd CFLAGS='-O1 -fsanitize=thread'
    quietly make -C "$build" mdu
    tally "$build" make -s -C "$build" check-TESTS check_PROGRAMS= TESTS=tests/hardening/threads.sh
}

# The AVX-512 kernels on stand-ins, whatever this CPU has.
job_avx512() {
    install_packages libsimde-dev
    side_build --disable-simd --enable-emulated-avx512
    # Or else all of SIMDe would be compiled.
    quietly make -C "$build" kernels CFLAGS='-O0 -ftoplevel-reorder'
    run_kernel_tests avx512
}

# NEON, and plain C for the MDU's own calls too.
job_aarch64() {
    cross arm64 aarch64-linux-gnu qemu-aarch64
    run_tests '^tests/(batch|fixed)/.*\.(neon|scalar)\.tier$' LDADD=libarith.la TEST_RUNNER="$runner"
    ran_tier neon
}

# 32 bits.
job_armhf() {
    cross armhf arm-linux-gnueabihf qemu-arm
    except="$slow_on_qemu|/lanes/" run_tests "$portable" TEST_RUNNER="$runner"
}

# Big-endian.
job_s390x() {
    cross s390x s390x-linux-gnu qemu-s390x
    trials=30 except="$slow_on_qemu|/fixed/single|/cli/run|/float_mode" \
        run_tests "$portable" TEST_RUNNER="$runner"
}
