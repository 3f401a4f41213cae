# shellcheck shell=bash source=../cli/lib.sh
# Sourced: small input files, and in $commands a use of each command that ends with status 0.
. "${top_srcdir:?}/tests/cli/lib.sh"

printf ' glo 7\n' >part.inc
printf '%s\n' ';@ entry up' ';@ in a = R7.0' ';@ out b = R7.0' ';@ expect b == (a + 1) % 256' \
    ' idl' 'up:' ' include "part.inc"' ' inc 7' ' sep 5' >up.asm
echo 'elsewhere = 0x0100' >up.sym
mdu gen mul --bits 8 --count 3 >vectors
mdu verify up.asm --json --shard 1/2 >1.json
mdu verify up.asm --json --shard 2/2 >2.json

# shellcheck disable=SC2034 # for the tests
commands=(
    'mul 3 5 --steps'
    'div 12345678901234567890 7 --long'
    'batch mul --bits 8 vectors'
    'gen div --bits 8 --count 3'
    'check mul --bits 8 vectors'
    'asm up.asm -I .'
    'disasm up.asm --symbols up.sym'
    'disasm up.asm --follow --entry up'
    'run up.asm --mdu 1 --poke up=00 --dump up+1:2 --trace'
    'draft up.asm --entry up'
    'verify up.asm --keeps R9 --threads 1'
    'verify up.asm up.asm --summary --threads 1'
    'merge 1.json 2.json'
)
