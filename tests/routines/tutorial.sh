#!/usr/bin/env bash
# Each command of the tutorial prints what the page shows.
# shellcheck source=lib.sh
. "${top_srcdir:?}/tests/routines/lib.sh"

copy_and_mend_the_tutorial
cd tutorial

# shown STATUS OPTIONS [COMMAND]: the page has this command, and every line below it is in the output.
shown() {
    local line options
    eval "options=($2)"
    expect "$1" mdu "${3:-verify}" qmul.asm --entry qmul "${options[@]}"
    command="\$ mdu ${3:-verify} qmul.asm --entry qmul${2:+ $2}" awk '
        /^```/ { inside = 0 }
        inside && $0 != "..." { print }
        $0 == ENVIRON["command"] { inside = 1 }' "$top_srcdir/docs/tutorial.md" >lines
    [ -s lines ] || fail "the tutorial does not show: $2"
    while IFS= read -r line; do out_has "$line"; done <lines
}

shown 0 '' draft
shown 1 ''
shown 1 '--only 1006209 --trace --depth 0'
shown 1 '--only 1006209 --why'
[ "$(grep -c '; qmul.asm:' out)" = 12 ] || fail 'the list has other lines'
mv mended.asm qmul.asm
expect 0 mdu verify qmul.asm --entry qmul --only 1006209
shown 0 "--range 'a = 0xFA80..0xFA8F'"
