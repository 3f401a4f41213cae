# shellcheck shell=bash source=lib.sh
# No command spoils what it reads; descriptors are written in place, and links are followed.
. "${top_srcdir:?}/tests/cli/lib.sh"

mkdir in
printf ' seq\n idl\n' >in/q.asm
echo ' include q.asm' >in/m.asm
printf ' org 100h\n nop\n' >in/rom.asm
echo 'go = 0x0100' >in/q.sym
echo '1 2 3' >in/table
printf 'entry 0\nout q = Q\nexpect q\n' >in/contract
echo '{}' >in/shard
cp -R in kept
ln -s in/q.asm soft
ln in/q.asm hard

# guards COMMAND...
guards() {
    refuses 'would overwrite the source' "$@"
    diff -r in kept || fail "an input has changed: $*"
}
appending_to() { "${@:2}" >>"$1"; }
reading() { "${@:2}" <"$1"; }

for name in in/q.asm ./in/../in/q.asm "$PWD/in/q.asm" soft hard; do
    for source in in/q.asm in/m.asm soft; do
        for command in 'run --vcd' 'disasm -o' 'asm -o' 'asm --listing' 'asm --write-symbols'; do
            read -r -a words <<<"$command"
            guards mdu "${words[@]}" "$name" $source
        done
    done
done
guards mdu run in/q.asm --load in/rom.asm --vcd in/rom.asm
guards mdu disasm in/q.asm --symbols in/q.sym -o in/q.sym
guards reading in/q.asm mdu asm - -o in/q.asm
guards appending_to in/table mdu batch mul --bits 8 in/table -o /dev/stdout
guards appending_to in/table mdu batch mul --bits 8 in/table -o in/table
guards mdu batch mul --bits 8 ./in/table -o /dev/fd/3 3>>in/table
guards appending_to in/table mdu batch mul --bits 8 in/table
guards appending_to in/q.asm mdu asm in/m.asm --listing /dev/stdout
guards appending_to in/contract mdu verify in/q.asm --contract in/contract
guards appending_to in/contract mdu verify in/q.asm --against in/m.asm --against-contract in/contract
guards appending_to in/shard mdu merge in/shard
guards mdu asm in/m.asm --listing /dev/fd/3 3>>in/q.asm

# Two outputs are two files, even before they exist.
ln -s new dangling
refuses 'the same file' mdu asm in/q.asm -o new --listing ./new
refuses 'the same file' mdu asm in/q.asm -o new --listing dangling
refuses 'the same file' mdu asm in/q.asm -o - --listing -
expect 0 mdu asm in/q.asm -o /dev/null --listing /dev/null

hex=$':020000007B0083\n:00000001FF'
holds() { [ "$(cat "$1")" = "$2" ] || fail "$1 holds: $(cat "$1")"; }

# A table may give way to its results, and an image to its source, but only once all is well.
yes '07 01 00' | head -n 20000 >rows || true
cp rows table
expect 0 mdu batch div --bits 8 table -o table
[ "$(uniq -c table | tr -s ' ')" = ' 20000 07 01 00 04 24 0' ] || fail 'the table is not its results'
echo '07 01 00' >table
expect 0 reading table mdu batch div --bits 8 -o ./table
holds table '07 01 00 04 24 0'
echo '1 2' | cat rows - >table
refuses 'table:20001:' mdu batch div --bits 8 table -o table
echo '1 2' | cat rows - | cmp - table
echo "$hex" >image
expect 0 mdu disasm image -o image
grep -q SEQ image || fail 'the image is not its source'
expect 0 mdu asm image
out_is "$hex"
[ -z "$(find . -name 'mdu-partial*')" ] || fail 'a temporary file is left'

ln -s /dev/stdout to_stdout
for name in /dev/stdout /dev/fd/1 to_stdout; do
    echo before >log
    mdu asm in/q.asm -o $name >>log
    holds log "before"$'\n'"$hex"
done
{ echo before >&3 && mdu asm in/q.asm -o /dev/fd/3 && echo after >&3; } 3>log
holds log "before"$'\n'"$hex"$'\n'"after"
if [ -d /proc/$$/fd ]; then
    echo before >log
    { mdu asm in/q.asm -o /proc/$$/fd/3; } 3>>log
    holds log "before"$'\n'"$hex"
fi
mkfifo pipe
cat pipe >log &
expect 0 mdu asm in/q.asm -o pipe
wait $!
holds log "$hex"

mkdir folder
ln -s ../dangling folder/link
expect 0 mdu asm in/q.asm -o folder/link
[[ -L folder/link && -L dangling ]] || fail 'a link was replaced'
holds new "$hex"
ln -s loop loop
refuses 'loop: cannot write' mdu asm in/q.asm -o loop

long=$(printf 'x%.0s' {1..254})
expect 0 mdu asm in/q.asm -o "$long"
holds "$long" "$hex"
chmod 640 new
expect 0 mdu asm in/q.asm -o new
[ "$(find new -perm 640)" ] || fail 'the permissions changed'

# These would never end, so each must stop at its first failed write.
printf 'again: inc 7\n br again\n' >endless.asm
endless=(mdu run endless.asm --limit 0x7FFFFFFFFFFFFFFF)
errors_to() { "${@:2}" 2>"$1"; }
if [ -c /dev/full ]; then
    refuses '/dev/full: cannot write: No space left' "${endless[@]}" --vcd /dev/full
    refuses '/dev/full: cannot write' "${endless[@]}" --vcd /dev/full --trace
    echo old >waves
    refuses 'standard output: No space left' appending_to /dev/full "${endless[@]}" --trace --vcd waves
    [ "$(wc -l <err)" -eq 1 ] || fail 'more than one message'
    holds waves old
    expect 2 errors_to /dev/full "${endless[@]}" --trace --json
    printf 'f: sep 5\n' >f.asm
    printf 'entry f\nin a = %s\nout b = D\nexpect b == a %% 256\n' D R9:R8:R7.0:D >two
    refuses 'No space left' appending_to /dev/full mdu verify f.asm --contract two --exhaustive
    expect 2 errors_to /dev/full mdu verify f.asm --contract two --only 0 --trace --json
fi
