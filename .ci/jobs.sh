# shellcheck shell=bash source=lib.sh disable=SC2034,SC2154 # .ci/run and lib.sh share variables
# The jobs of .ci/run. A job fails at its first failed command.
all_jobs=(gcc bench dist lint sanitize threads fuzz avx512 aarch64 armhf s390x)

# The tests that have no tier, and those of one tier.
with_neon='\.neon\.tier$|^[^.]*(\.sh)?$'
portable='\.scalar\.tier$|^[^.]*(\.sh)?$'

# The README's test command, on the default build.
job_gcc() {
    install_packages cmake python3 groff-base gtkwave parallel jq
    export CONFIGURE_FLAGS=--enable-werror
    tally build/quickstart ./quickstart check
}

# The README's first command; and each case of the benchmark agrees with its peers.
job_bench() {
    install_packages g++ libbenchmark-dev libdivide-dev
    export CONFIGURE_FLAGS=--enable-werror PEER_TUNINGS=
    ./quickstart
    make -s -C build/quickstart bench BENCH_FLAGS=--check
}

# The tarball holds every file, and installs where there is no C++ compiler, cmocka or GMP.
job_dist() {
    local options=(CXX=false ac_cv_header_cmocka_h=no ac_cv_header_gmp_h=no CFLAGS=-O0
        --disable-dependency-tracking)
    install_packages git
    side_build
    rm -f "$build"/*.tar.gz
    quietly make -C "$build" distcheck DISTCHECK_CONFIGURE_FLAGS="${options[*]}" \
        TESTS=tests/cli/mul_div.sh check_PROGRAMS=
    tar -tzf "$build"/*.tar.gz | cut -d / -f 2- >"$build/packed"
    if git ls-files | grep -vE '^(\.|README$)' | grep -vxFf "$build/packed"; then
        echo 'the tarball lacks these files'
        return 1
    fi
}

job_lint() {
    install_packages git clang-format clang-tidy shellcheck g++ libbenchmark-dev libdivide-dev \
        libfixmath-dev libc6-dev-arm64-cross gcc-aarch64-linux-gnu
    side_build
    .ci/lint "$build"
}

job_sanitize() {
    install_packages clang libclang-rt-14-dev
    side_build CC=clang CFLAGS='-O1 -fsanitize=address,undefined -fno-sanitize-recover=all'
    run_tests .
}

job_threads() {
    side_build --disable-simd CFLAGS='-O1 -fsanitize=thread'
    quietly make -C "$build" mdu
    tally "$build" make -s -C "$build" check-TESTS check_PROGRAMS= TESTS=tests/hardening/threads.sh
}

job_fuzz() {
    install_packages clang libclang-rt-14-dev make autoconf automake libtool
    tests/fuzz/run
}

# The AVX-512 kernels on stand-ins, whatever this CPU has.
job_avx512() {
    install_packages libsimde-dev
    side_build --disable-simd --enable-emulated-avx512
    run_tests '\.avx512\.tier$'
    ran_tier avx512
}

job_aarch64() {
    cross arm64 aarch64-linux-gnu qemu-aarch64
    run_tests "$with_neon" TEST_RUNNER="$runner"
    ran_tier neon
}

# 32 bits.
job_armhf() {
    cross armhf arm-linux-gnueabihf qemu-arm
    run_tests "$portable" TEST_RUNNER="$runner"
}

# Big-endian.
job_s390x() {
    cross s390x s390x-linux-gnu qemu-s390x
    run_tests "$portable" TEST_RUNNER="$runner"
}
