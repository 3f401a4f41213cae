# shellcheck shell=bash
# What the jobs share. Each runs at the top of the checkout, with $build as its own folder.
root=$PWD
build=
updated=$root/build/ci/apt-updated
export MAKEFLAGS
MAKEFLAGS="-j$(nproc) --no-print-directory"

# timed COMMAND...: then says how long it took, if that was a second or more.
timed() {
    local TIMEFORMAT='%R %U %S' status=0 file=$build/time.$BASHPID
    { time "$@" 2>&3 3>&-; } 3>&2 2>"$file" || status=$?
    [ "$1" != logged ] || shift
    command="${*//"$root"\//}" awk '$1 >= 1 {
        printf "time: %4.0f s, %4.0f s of CPU   %.100s\n", $1, $2 + $3, ENVIRON["command"] }' "$file" >&2
    rm "$file"
    return $status
}

# quietly COMMAND...: shows its output only if it fails.
quietly() {
    timed logged "$@" && return
    tail -n 80 "$build/step.log"
    return 1
}
logged() { "$@" >"$build/step.log" 2>&1; }

# alone NAME COMMAND...: waits until no other job runs a command under that name.
alone() (
    exec 9>"$root/build/ci/$1.lock"
    flock 9
    "${@:2}" 9>&-
)

install_packages() {
    local package missing=()
    for package; do
        [ "$(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null)" = installed ] ||
            missing+=("$package")
    done
    [ ${#missing[@]} != 0 ] || return 0
    echo "installing ${missing[*]}"
    alone setup apt_install "${missing[@]}"
}

apt_install() {
    local apt=(apt-get -o DPkg::Lock::Timeout=300 -o Acquire::Retries=3)
    # Once a run. One bad source must not stop an install from the others.
    [ -e "$updated" ] || quietly "${apt[@]}" update || true
    touch "$updated"
    DEBIAN_FRONTEND=noninteractive quietly "${apt[@]}" install -y --no-install-recommends "$@"
}

# fetch_test_libraries ARCH: unpacks cmocka and GMP into $build/sysroot, leaving dpkg's state alone.
fetch_test_libraries() (
    [ ! -d "$build/sysroot" ] || exit 0
    local state=$build/apt package
    local apt=(apt-get -o "Dir::State::Lists=$state/lists" -o "Dir::Cache=$state/cache"
        -o "APT::Architectures::=$1" -o Acquire::Languages=none -o Acquire::Retries=3)
    mkdir -p "$state/lists/partial" "$state/cache/archives/partial"
    cd "$state" || exit
    quietly "${apt[@]}" update || true
    quietly "${apt[@]}" download {libcmocka-dev,libcmocka0,libgmp-dev,libgmp10}:"$1"
    for package in ./*.deb; do dpkg -x "$package" unpacked; done
    mv unpacked "$build/sysroot"
    rm -r "$state"
)

bootstrap() {
    if [ ! -e configure ] || [ ! -e Makefile.in ]; then quietly autoreconf -i; fi
}

# default_build COMMAND...: on build/quickstart, which the gcc, bench and releases jobs share.
default_build() {
    local -x CONFIGURE_FLAGS=--enable-werror
    quietly alone setup ./quickstart setup
    alone default "$@"
}

# side_build OPTION...: configures $build for one compile of each file, quick and without -g.
side_build() (
    install_packages gcc libc6-dev make autoconf automake libtool libcmocka-dev libgmp-dev \
        libmpfr-dev g++ libcadical-dev
    alone setup bootstrap
    cd "$build" || exit
    # Without dependency tracking an old object could be stale.
    [ ! -e Makefile ] || quietly make clean
    # libtool runs for each file, and dash starts it several times sooner than bash.
    CONFIG_SHELL=/bin/dash quietly dash "$root/configure" --enable-werror --disable-shared --disable-dependency-tracking \
        CFLAGS=-O1 "$@"
    grep -q '^UNIT_TESTS_TRUE=.[^#]*$' config.log || { echo "cmocka or GMP was not found" && exit 1; }
)

# slowest_tests FOLDER: a test's log is made as it starts, and last written as it ends.
slowest_tests() {
    find "$1" -name '*.trs' | sed 's/trs$/log/' | xargs -r stat -c '%W %Y %n' |
        awk '$1 && $2 - $1 >= 3 { sub(/.*\/tests\//, "tests/", $3); printf "time: %4d s in %s\n", $2 - $1, $3 }' |
        sort -k 2,2nr | sed -n 1,10p
}

# tally FOLDER COMMAND...: runs a test suite, notes each result, and shows the failures' logs.
tally() {
    local status=0
    [ ! -d "$1" ] || find "$1" \( -name '*.trs' -o -name test-suite.log \) -delete
    timed "${@:2}" || status=$?
    slowest_tests "$1"
    find "$1" -name '*.trs' -exec sed -n 's/^:test-result: //p' {} + >>"$build/results"
    if [ $status != 0 ] && [ -e "$1/test-suite.log" ]; then tail -n 300 "$1/test-suite.log"; fi
    return $status
}

count() { grep -cxE "$1" "$build/results" || true; }

# run_tests REGEX [MAKE-ARGUMENT...]: builds no more than the matching tests need, and runs them.
# It leaves out those that match $except.
# The 8-bit sweeps and the random programs ($trials of them) are thinned out; the gcc job runs them whole.
run_tests() {
    local tests programs
    export SWEEP_STEP=51 LANES_TRIALS=${trials:-80}
    # shellcheck disable=SC2016 # make expands it
    tests=$(make -s -C "$build" --eval='names: ; @printf "%s\n" $(TESTS)' names | grep -E "$1" |
        grep -E "${ONLY:-.}" | grep -vE "${except:-^$}")
    if grep -q '\.sh$' <<<"$tests"; then
        set -- check "${@:2}"
    else
        programs=$(cut -d. -f1 <<<"$tests" | sort -u | xargs)
        set -- check-TESTS check_PROGRAMS="$programs" "${@:2}"
    fi
    quietly make -C "$build" "$@" TESTS=
    tally "$build" make -s -C "$build" TESTS="$(xargs <<<"$tests")" "$@"
}

# run_kernel_tests TIER [MAKE-ARGUMENT...]: they need libmdu alone.
run_kernel_tests() {
    run_tests "^tests/(batch|fixed)/.*\\.$1\\.tier$" LDADD=libarith.la "${@:2}"
    ran_tier "$1"
}

# ran_tier TIER: a job that exists to run a tier fails if the tier was skipped.
ran_tier() {
    local skipped
    skipped=$(grep -rlx --include="*.$1.trs" ':test-result: SKIP' "$build") || return 0
    echo "the $1 kernels did not run in: $skipped"
    return 1
}

# cross DEBIAN-ARCH TRIPLET QEMU [OPTION...]: configures $build for a CPU that $runner emulates.
cross() {
    local sysroot=$build/sysroot/usr
    install_packages "gcc-$2" "libc6-dev-$1-cross" qemu-user
    fetch_test_libraries "$1"
    side_build --host="$2" CXX=no LDFLAGS="-L$sysroot/lib/$2" \
        CPPFLAGS="-isystem $sysroot/include -isystem $sysroot/include/$2" "${@:4}"
    # shellcheck disable=SC2034 # for the jobs
    runner="$3 -L /usr/$2 -E LD_LIBRARY_PATH=$sysroot/lib/$2"
}
