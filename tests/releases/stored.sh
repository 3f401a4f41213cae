# shellcheck shell=bash source=../cli/lib.sh
# What a release's command wrote, today's opens whole. $top_srcdir is that release's tree, built.
. "${top_srcdir:?}/tests/cli/lib.sh"
old() { "$top_srcdir/mdu" "$@"; }
cp "$top_srcdir"/routines/*.{asm,inc} "$top_srcdir"/examples/*.asm .
cp -R "$top_srcdir"/routines/tutorial .
cp "$(find "$top_srcdir/tests" -name routines.asm)" r.asm

# keeps_keys WHAT: each value of the JSON in `before` is at the same place in `out`.
keeps_keys() {
    local lost
    lost=$(jq -rn --slurpfile old before --slurpfile new out '[$old | paths(type | IN("array", "object") | not) |
        select(. as $p | ($old | getpath($p)) != ($new | getpath($p)?)) | map(strings) | join(".")] | unique[]')
    for key in $lost; do fail "$1: another $key"; done
}

# same_json ARGUMENT...: the same status too.
same_json() {
    local status=0
    old "$@" --json >before 2>err || status=$?
    [ -s before ] || fail "the release gives no report for: $*"
    expect $status mdu "$@" --json
    keeps_keys "$*"
}

# Reports. Shards merge, alone and beside today's, and a replay command still fails.
while read -r -a words; do
    same_json verify "${words[@]}"
    for shard in 1 2 3; do old verify "${words[@]}" --json --shard $shard/3 >$shard.json || true; done
    same_json merge {1,2,3}.json
    mdu verify "${words[@]}" --json --shard 2/3 >2.json || true
    mdu merge {1,2,3}.json --json >out || true
    keeps_keys "${words[*]}, with one of today's shards"
    while read -r replay; do
        expect 1 eval "$replay"
    done < <(old verify "${words[@]}" 2>err | sed -n 's/^  replay *//p' || true)
done <<'END'
r.asm --samples 20000 --seed 7 --keep-going --where a%3
r.asm --entry plus
r.asm --entry ones --range a=0..999 --limit 50 --keep-going
r.asm --entry ones --range a=0..999 --keeps R8
tutorial/qmul.asm --entry qmul --samples 3000
mul8.asm --clock 3.2MHz
sdiv32.asm --samples 3000
mdu_div16.asm --mdu 2 --samples 3000
END

# Vectors and bus scripts. The same arguments still give the same lines.
for bits in 8 16 24 32; do
    for kind in mul div bus; do
        old gen $kind --bits $bits --count 300 --seed 5 -o vectors
        expect 0 mdu gen $kind --bits $bits --count 300 --seed 5
        cmp -s out vectors || fail "gen $kind --bits $bits gives other lines"
        [ $kind = bus ] || expect 0 mdu check $kind --bits $bits --count 300 --exact vectors
    done
done

# Source, images, symbols and disassemblies.
for source in *.asm; do
    old asm "$source" -o before.hex
    expect 0 mdu asm "$source" -o today.hex
    cmp -s before.hex today.hex || fail "$source gives other bytes"
done
old asm r.asm -o before.hex --write-symbols r.sym
old disasm before.hex --symbols r.sym >disassembly
expect 0 mdu asm disassembly -o today.hex
cmp -s before.hex today.hex || fail 'a disassembly gives other bytes'
old asm r.asm -o before.bin
for image in before.hex 'before.bin --at 0x100'; do
    read -r -a words <<<"$image"
    same_json verify "${words[@]}" --symbols r.sym --entry ones --in a=R7.0 --expect 1
done
same_json run multiply24.asm --mdu 3 --dump product:6
