# shellcheck shell=bash source=commands.sh
# Every command with a full disk and with a closed pipe, and every output file with too little room.
. "${top_srcdir:?}/tests/hardening/commands.sh"

for name in $(mdu --help | sed -n 's/^  \([a-z][a-z]*\) .*/\1/p'); do
    [[ " ${commands[*]}" == *" $name "* ]] || fail "commands.sh has no use of $name"
done

# Descriptor 4 is a pipe that has lost its only reader.
mkfifo pipe
# shellcheck disable=SC2094 # both ends are meant
exec 3<>pipe 4>pipe 3<&-
to_closed_pipe() { "$@" >&4; }
to_full_disk() { "$@" >/dev/full; }
ignoring_sigpipe() (trap '' PIPE && "$@")

printf ' rept 3000\n nop\n endm\n idl\n' >long.asm
for command in "${commands[@]}" --help --version 'run --help' 'verify up.asm --json' \
    'asm long.asm' 'asm long.asm --listing -' 'disasm long.asm' 'run long.asm --trace'; do
    read -r -a words <<<"$command"
    if [ -c /dev/full ]; then
        refuses 'No space left on device' to_full_disk mdu "${words[@]}"
        [ "$(wc -l <err)" -eq 1 ] || fail "$command: more than one message"
    fi
    expect 2 ignoring_sigpipe to_closed_pipe mdu "${words[@]}"
    [ ! -s err ] || fail "$command: a closed pipe is not quiet"
    ! to_closed_pipe mdu "${words[@]}" 2>err || fail "$command: a closed pipe passes for success"
    drop_progress
    [ ! -s err ] || fail "$command: SIGPIPE is not quiet"
done

mkdir folder
echo old >folder/file
seq -f 'name%g equ 1' 200 >>long.asm
with_little_room() (ulimit -f 1 && "$@")
for command in 'asm -o' 'asm --format bin -o' 'asm --listing' 'asm --write-symbols' 'run --vcd'; do
    read -r -a words <<<"$command"
    refuses 'folder/file: cannot write: File too large' \
        with_little_room mdu "${words[@]}" folder/file long.asm
    [ "$(cat folder/*)" = old ] || fail "$command: the old file changed, or a temporary one is left"
done
