# shellcheck shell=bash source=../cli/lib.sh
# Sourced: the check of the manual's links.
. "${top_srcdir:?}/tests/cli/lib.sh"

# anchors PAGE: the names that GitHub gives its headings.
anchors() { sed -n 's/^##* //p' "$1" | tr 'A-Z ' 'a-z-' | tr -cd 'a-z0-9_\n-'; }

# links_work FOLDER: each link of its README and its docs/ leads to a file, and to a heading there.
links_work() {
    local page file anchor target
    for page in "$1"/README.md "$1"/docs/*.md; do
        [ -e "$page" ] || fail "there is no $page"
        while IFS='#' read -r file anchor; do
            target=${page%/*}/${file:-${page##*/}}
            [ -e "$target" ] || fail "${page##*/} links to $file"
            [ -z "$anchor" ] || grep -qx -- "$anchor" <(anchors "$target") ||
                fail "${page##*/} links to $file#$anchor"
        done < <(grep -oE '\]\([A-Za-z./#][^):]*\)' "$page" | sed 's/^..//; s/.$//')
    done
}
