# shellcheck shell=bash source=links.sh
# Each command of the manual runs and prints what its page shows, and no page has a dead link.
#
# A page's blocks are taken in order, in a folder that has routines/, examples/ and include/.
#   sh        is a script, which must succeed
#   console   has commands behind "$ ", each followed by lines of its output, which "..." may cut short
# One mark may follow a block's language:
#   file=NAME       saves the block, of any language, for later commands
#   needs=PROGRAM   runs it only where that is installed
#   by=PATH         leaves it to that script of the tests or of CI
#   not-run=REASON  says why it cannot run here, as with sbatch or an install
# A command in any other kind of block is an error.
. "${top_srcdir:?}/tests/packaging/links.sh"

links_work "$top_srcdir"

# The tools of an installed libmdu, as programs, so that GNU parallel finds them too.
mkdir bin
tool() { printf '#!/bin/sh\n%s\n' "$2" >"bin/$1" && chmod +x "bin/$1"; }
tool mdu "case \$* in *--prove*) set -- \"\$@\" --prove-seconds 3000; esac; exec '$top_builddir/mdu' \"\$@\""
tool cc "PATH='$PATH' exec $(configured CC) $(configured CFLAGS) $(configured LDFLAGS) -Wall -Wextra -Werror \"\$@\""
tool pkg-config "echo -Iinclude libarith.a"
export PATH=$PWD/bin:$PATH PARALLEL_HOME=$PWD
touch will-cite

# run SCRIPT [SHOWN]: the status may be 1 only where the page shows the output that says no.
run() {
    local status=0 line
    if [[ $1 == *--prove* ]] && ! grep -q 'define MDU_HAVE_SOLVER' "$top_builddir/config.h"; then return; fi
    bash -eo pipefail -c "$1" </dev/null >out 2>err || status=$?
    [ $status = 0 ] || [[ $status == 1 && -n ${2-} ]] || fail "$name: status $status from: $1"
    while IFS= read -r line; do
        [ -z "${line%...}" ] || grep -qF -- "${line%...}" out || fail "$name: $1 does not print: $line"
    done <<<"${2-}"
    commands=$((commands + 1))
}

run_console() {
    local line command='' shown=''
    while IFS= read -r line; do
        if [[ $line == '$ '* ]]; then
            [ -z "$command" ] || run "$command" "$shown"
            command=${line#'$ '} shown=
        else
            shown+=$line$'\n'
        fi
    done <<<"$1"
    [ -n "$command" ] || fail "$name has a console block without a command"
    run "$command" "$shown"
}

# take_block LANGUAGE MARK TEXT
take_block() {
    local value=${2#*=}
    case $2 in
    file=?*) mkdir -p "$(dirname "$value")" && printf %s "$3" >"$value" && return ;;
    needs=?*) command -v "$value" >/dev/null || { echo "$name: skipped a block: no $value" && return; } ;;
    by=.ci/* | not-run=?*) return ;; # the tarball has no .ci
    by=?*) if [ -e "$top_srcdir/$value" ]; then return; else fail "$name names $value"; fi ;;
    ?*) fail "$name has the unknown mark $2" ;;
    esac
    case $1 in
    sh) run "$3" ;;
    console) run_console "$3" ;;
    *) ! grep -qE '^(\$|mdu) ' <<<"$3" || fail "$name has a command in a block of '$1'" ;;
    esac
}

commands=0
for page in "$top_srcdir"/README.md "$top_srcdir"/docs/*.md; do
    name=${page##*/} inside=false previous=
    mkdir "$scratch/$name" && cd "$scratch/$name"
    ln -s "$top_srcdir"/{routines,include,tests} "$top_builddir/.libs/libarith.a" .
    cp -R "$top_srcdir/examples" . && chmod -R u+w examples
    while IFS= read -r line; do
        if [[ $line == '```'* ]] && $inside; then
            take_block "$language" "$mark" "$text"
            inside=false
        elif [[ $line == '```'* ]]; then
            read -r language mark <<<"${line#'```'}"
            inside=true text=
        elif $inside; then
            text+=$line$'\n'
        elif [[ -z $previous && $line == '    '* ]]; then
            fail "$name has a block without a fence: $line"
        fi
        previous=$line
    done <"$page"
done
[ $commands != 0 ] || fail 'the manual shows no command'
echo "$commands commands and scripts ran"
