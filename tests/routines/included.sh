#!/usr/bin/env bash
# The routines can be included together, and anywhere in a page.
# shellcheck source=lib.sh
. "${top_srcdir:?}/tests/routines/lib.sh"

{
    echo ' ORG 0x12F3'
    routine_names | sed 's/.*/ INCLUDE "&.asm"/'
} >all.asm
cp "$shelf"/*.asm "$shelf"/*.inc .
for name in $(routine_names); do
    passes "$name" all.asm --samples 2000
done

# A routine stays at the last address where it fits, and from the next it moves on to a new page.
for name in $(routine_names); do
    room=$(sed -n 's/^ *shelf_fit //p' "$name.asm")
    if [ "$room" ]; then
        printf ' ORG %s\n INCLUDE "%s.asm"\n ASSERT %s == %s\n' \
            $((256 - room)) "$name" "$name" $((256 - room)) >last.asm
        expect 0 mdu asm last.asm -o last.hex
        printf ' ORG %s\n INCLUDE "%s.asm"\n ASSERT %s == 256\n' \
            $((257 - room)) "$name" "$name" >next.asm
        expect 0 mdu asm next.asm -o next.hex
    else
        printf ' ORG 250\n INCLUDE "%s.asm"\n' "$name" >across.asm
        passes "$name" across.asm --samples 2000
    fi
done

# The manual's example.
# shellcheck disable=SC2016 # backquotes of Markdown
sed -n '/^```asm/,/^```$/{/^```/!p;}' "$top_srcdir/docs/routines.md" >example.asm
passes percent example.asm --samples 2000
