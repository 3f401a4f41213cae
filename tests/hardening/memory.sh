# shellcheck shell=bash source=commands.sh
# Whichever allocation fails, the command says so with status 2, or still gives the right output.
. "${top_srcdir:?}/tests/hardening/commands.sh"

for command in "${commands[@]}" 'asm up.asm -o folder/file' 'run up.asm --vcd folder/file'; do
    read -r -a words <<<"$command"
    rm -rf folder && mkdir folder
    mdu "${words[@]}" >right
    for ((at = 1; ; at++)); do
        status=0
        echo old >folder/file
        STARVE_AT=$at built tests/hardening/starved-mdu "${words[@]}" >out 2>err || status=$?
        left=(folder/*) errors=$(<err)
        [ ${#left[@]} = 1 ] || fail "$command, allocation $at: a temporary file is left"
        if [ $status = 0 ]; then
            cmp -s out right || fail "$command, allocation $at: other output"
        elif [ $status != 2 ] || [[ $errors != *memory* ]] || [ "$(<folder/file)" != old ]; then
            fail "$command, allocation $at: status $status"
        fi
        [[ $errors == *starved* ]] || break
        # A draft makes thousands, most of them by the code of the other commands.
        [[ $command != draft* ]] || at=$((at + at / 32))
    done
    [[ $status = 0 && $at -gt 1 ]] || fail "$command: no allocation was refused, or all were"
done
