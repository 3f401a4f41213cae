# shellcheck shell=bash source=lib.sh
# What od, xxd and hexdump write here loads as the same bytes, or is refused.
. "${top_srcdir:?}/tests/cli/lib.sh"

printf '\xF8\x05\xA7\xD5' >short
printf '04' >digits
printf '0123456789abcdef 1 ;# | ..// >< 1234  ' >text
{ printf '%b' "$(printf '\\x%02X' {0..255})" && head -c 100 /dev/zero && printf 'odd'; } >long
{ printf 'sixteen bytes ..' && printf 'and sixteen more' && head -c 64 /dev/zero; } >zeros

loads_as() {
    expect 0 mdu disasm dump -o again.asm
    mdu asm again.asm --format bin | cmp -s - "$1" || fail "$2 $1 loads as other bytes"
}

for tool in 'od -Ax -tx1' 'od -Ax -tx1z' 'od -v -Ax -tx1' 'od -tx1' 'od -Ad -tx1' 'od -b' \
    xxd 'xxd -a' 'xxd -u -g1' 'xxd -c8' 'xxd -c32' 'hexdump -C'; do
    read -r -a words <<<"$tool"
    "${words[@]}" short >dump 2>&1 || continue # this system lacks the tool or the option
    for file in short digits text long zeros; do
        "${words[@]}" $file >dump
        loads_as $file "$tool"
        # Where no text shows their order, xxd's pairs may as well be those of xxd -e -g2.
        if [[ $file = short && $tool = xxd* && $tool != *-g1 ]]; then
            err_has 'wrong if it comes from xxd -e'
        else
            [ ! -s err ] || fail "$tool $file gets a warning"
        fi
        { echo "\$ $tool $file" && "${words[@]}" $file | sed 's/ *$//; s/$/\r/'; } >dump
        loads_as $file "pasted, $tool"
    done
done

# Words are in the order of the machine that wrote them.
if [ "$(od -An -tx2 short | tr -d ' ')" = 05f8d5a7 ]; then
    for tool in od 'od -x' 'od -Ax -tx4' hexdump; do
        read -r -a words <<<"$tool"
        command -v "${words[0]}" >/dev/null || continue
        for file in short text long zeros; do
            "${words[@]}" $file >dump
            loads_as $file "$tool"
            err_has 'warning: its words are read low byte first'
        done
    done
fi

for form in -tu1 -td1 -tu2 -c -a; do
    for file in digits text long; do
        od $form $file >dump
        expect 2 mdu disasm dump
        if grep -e --at -e --raw err; then fail "od $form $file gets bad advice"; fi
    done
done

for form in -x -tx4 -o; do
    od -v -An $form zeros >dump
    expect 0 mdu disasm dump --at 0x100
    err_has 'wrong if they come from od -An'
done
od -v -An -tx1 long >dump
expect 0 mdu disasm dump --at 0
[ ! -s err ] || fail 'od -An -tx1 gets a warning'

if xxd -b short >dump 2>&1; then
    for file in short digits text long; do
        xxd -b $file >dump
        refuses 'these groups are bits' mdu disasm dump
    done
fi
