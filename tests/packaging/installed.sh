# shellcheck shell=bash source=links.sh
# Installs this build into a scratch folder, and uses it as other projects would.
. "${top_srcdir:?}/tests/packaging/links.sh"

unset MAKEFLAGS MFLAGS
in_build() { "${MAKE:-make}" -s --no-print-directory -C "$top_builddir" "$@"; }
has() { command -v "$1" >/dev/null || { untried+=" $1" && false; }; }
untried=

read -r -a cc <<<"$(configured CC)"
read -r -a cxx <<<"$(configured CXX)"
if [ ${#runner[@]} != 0 ] || [[ $(configured CFLAGS) == *-fsanitize* ]] ||
    [ "$(uname)" != Linux ] || [ "$(configured libdir)" != "\${exec_prefix}/lib" ] ||
    [ "$("$top_builddir/libtool" --features | grep -c '^enable')" != 2 ]; then
    echo 'skipped: this takes a plain build for Linux, with shared and static libraries'
    exit 77
fi
need pkg-config

expect 0 in_build install DESTDIR="$scratch/root"
prefix=$scratch/root$(configured prefix)
consumer=$top_srcdir/tests/packaging/consumer
export PKG_CONFIG_LIBDIR=$prefix/lib/pkgconfig PKG_CONFIG_SYSROOT_DIR=$scratch/root
export LD_LIBRARY_PATH=$prefix/lib PATH=$prefix/bin:$PATH
unset -f mdu

manual=$prefix/share/doc/libmdu
links_work "$manual"

# Each library exports its list and no more, and a static one takes no name from its user.
for library in libmdu libmdu-emu; do
    nm -D --defined-only "$prefix/lib/$library.so.0" | cut -d ' ' -f 3 | LC_ALL=C sort >names
    diff "$top_srcdir/packaging/$library.exports" names || fail "packaging/$library.exports differs"
    nm -g --defined-only "$prefix/lib/$library.a" | cut -s -d ' ' -f 3 >>names
    if grep -vE '^(mdu_|__|$)' names; then fail "$library has names without mdu_"; fi
done

# Each header stands alone.
strict=(-Wall -Wextra -Wpedantic -Werror -I"$prefix/include")
for header in "$top_srcdir"/include/mdu/*.h; do
    echo "#include <mdu/${header##*/}>" >"header_${header##*/}.c"
done
expect 0 "${cc[@]}" -std=c11 "${strict[@]}" -fsyntax-only header_*.c
expect 0 "${cc[@]}" -std=c11 "${strict[@]}" -Wconversion -DMDU_INLINE -fsyntax-only header_*.c

# links PACKAGE PROGRAM PKG-CONFIG-OPTIONS COMPILER...
links() {
    local flags
    # shellcheck disable=SC2086 # none, or one
    read -r -a flags < <(pkg-config $3 --cflags --libs "$1")
    expect 0 "${@:4}" "$consumer/$2.c" "${flags[@]}" -o program
    expect 0 ./program
}
links mdu arith '' "${cc[@]}"
links mdu-emu emu '' "${cc[@]}"
links mdu arith --static "${cc[@]}" -static
links mdu-emu emu --static "${cc[@]}" -static
[ "mdu $(pkg-config --modversion mdu-emu)" = "$(mdu --version | cut -d ' ' -f 1,2)" ]

if "${cxx[@]}" -E -x c++ /dev/null >/dev/null 2>&1; then
    expect 0 "${cxx[@]}" -std=c++11 "${strict[@]}" -fsyntax-only -x c++ header_*.c
    expect 0 "${cxx[@]}" -std=c++11 "${strict[@]}" -DMDU_INLINE -Wold-style-cast -fsyntax-only -x c++ header_*.c
    printf '%s\n' '#include <mdu/fixed.h>' \
        'mdu_qformat of(int f, int saturate) { return MDU_QFORMAT(f, MDU_ROUND_CEIL, saturate); }' >format.cc
    expect 0 "${cxx[@]}" -std=c++11 "${strict[@]}" -fsyntax-only format.cc
    links mdu arith '' "${cxx[@]}" -x c++
    links mdu-emu emu '' "${cxx[@]}" -x c++
else
    untried+=' C++'
fi

if has cmake; then
    for static in OFF ON; do
        CC=${cc[*]} expect 0 cmake -S "$consumer" -B cmake -DCMAKE_PREFIX_PATH="$prefix" \
            -Dmdu_USE_STATIC_LIBS=$static
        expect 0 cmake --build cmake
        expect 0 cmake/arith
        expect 0 cmake/emu
        expect 0 ldd cmake/emu
        if [ $static = ON ]; then out_lacks libmdu; else out_has libmdu-emu.so.0; fi
    done
    [ "$(cat cmake/sonames)" = 'libmdu.so.0 libmdu-emu.so.0' ] || fail 'CMake has other sonames'
fi

if has python3; then
    expect 0 python3 "$manual/examples/divide.py"
    out_has '= 0x0E558DBA2B5C after 25 shifts'
    out_has '62067 / 948 = 65 remainder 447'
fi

# shellcheck source=../../packaging/completion/mdu
. "$prefix/share/bash-completion/completions/mdu"
offers() {
    COMP_WORDS=(mdu "$@") COMP_CWORD=$#
    _mdu mdu
    echo "${COMPREPLY[*]-}"
}
completes() { [ "$(offers "${@:2}")" = "$1" ] || fail "'${*:2}' gives '$(offers "${@:2}")'"; }
completes 'div disasm' di
completes 'mul div bus' gen ''
completes --keep-going verify program.asm --keep-
completes 'scalar lanes' verify --engine ''
completes 'half-up half-down half-away half-zero half-even half-odd' mul --round half
completes '' run --vcd ''
completes '' nonsense -

# The man page has every command, and under it every option that completion offers.
page=$prefix/share/man/man1/mdu.1
for command in $(offers '' | cut -d ' ' -f 3-); do
    sed -n "/^\.SS mdu $command /,/^\.S[SH] /s/^\\\\fB\([^ ]*\)\\\\fR.*/\1/p" "$page" >options
    completes "$(tr -d '\134' <options | xargs)" "$command" -
    grep -q help options || fail "the man page lacks $command"
done
if has groff; then
    expect 0 groff -man -ww -z -Tutf8 "$page"
    [ ! -s err ] || fail 'groff warns of the man page'
fi

expect 0 in_build uninstall DESTDIR="$scratch/root"
[ -z "$(find root ! -type d)" ] || fail "uninstall leaves $(find root ! -type d)"

[ -z "$untried" ] || { echo "skipped in part, for want of:$untried" && exit 77; }
