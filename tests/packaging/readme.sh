# shellcheck shell=bash source=links.sh
# The README's program builds and succeeds, its commands print what it shows, and no page has a dead link.
. "${top_srcdir:?}/tests/packaging/links.sh"

block() { awk -v opening="\`\`\`$1" '/^```/ { inside = $0 == opening; next } inside' "$top_srcdir/README.md"; }

read -r -a compile <<<"$(configured CC) $(configured CFLAGS) $(configured LDFLAGS)"
block c >app.c
expect 0 "${compile[@]}" -std=c11 -Wall -Wextra -Werror -I"$top_srcdir/include" app.c \
    "$top_builddir/.libs/libarith.a" -o app
expect 0 "${runner[@]}" ./app

ln -s "$top_srcdir/routines" .
commands=0
while IFS= read -r line; do
    if [[ $line == '$ mdu '* ]]; then
        read -r -a words <<<"${line#'$ mdu '}"
        mdu "${words[@]}" >out 2>err || [ $? = 1 ] || fail "$line"
        commands=$((commands + 1))
    elif [ "$line" != ... ]; then
        out_has "$line"
    fi
done < <(block console)
[ $commands != 0 ] || fail 'the README shows no command'

links_work "$top_srcdir"
