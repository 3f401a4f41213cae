# shellcheck shell=bash source=../lib.sh
# --depth folds the calls of every style, in `mdu verify` and `mdu run`.
. "${top_srcdir:?}/tests/cli/lib.sh"

# steps_are TEXT: the trace's column of instructions, with commas between.
steps_are() {
    local steps
    steps=$(sed -n 's/^ *[0-9]*  [0-9A-F]\{4\}  .\{10\}\(.*[^ ]\)  *D=.*/\1/p' out | paste -sd,)
    [ "$steps" = "$1" ] || fail "the steps are: $steps"
}
contract=(--entry f --in 'a = R7' --out 'b = R7' --expect 'b == a + 2' --given a=0 --trace)

# g lies right behind its call's return, and h has an inline argument.
cat >scrt.asm <<'END'
f:      call g
        retn
g:      inc 7
        call h
        db 0
        retn
h:      lda 6
        inc 7
        retn
END
in='(caller),(call helper)' back='SEP R5,(return helper)'
expect 0 mdu verify scrt.asm "${contract[@]}" --depth 0
steps_are "$in,SEP R4,(call g),$back"
grep -q '0004 .*(call g) .* R7=0002 .*; scrt.asm:3$' out || fail 'the fold lacks its changes or line'
expect 0 mdu verify scrt.asm "${contract[@]}" --depth 0 --registers
grep -qE 'call g.* P=3 X=2( R[0-6]=....){7} R7=0002( R[89A-F]=....){8} ' out || fail 'a register is missing'
expect 0 mdu verify scrt.asm "${contract[@]}" --depth 1
steps_are "$in,SEP R4,(call helper),INC R7,SEP R4,(call h),$back,$back"
expect 0 mdu verify scrt.asm "${contract[@]}"
mv out whole
expect 0 mdu verify scrt.asm "${contract[@]}" --depth 2
cmp out whole || fail 'a call at the depth is folded'

printf 'f: ldi 2\n plo 7\n ldi 3\ng: bz e\n smi 1\n call g\ne: retn\n' >again.asm
expect 0 mdu verify again.asm "${contract[@]}" --depth 1
[ "$(grep -c 'SMI' out)/$(grep -c '(call g)' out)" = 2/1 ] || fail 'recursion is miscounted'

printf 'f: call g\ng: nop\n br g\n' >hangs.asm
expect 1 mdu verify hangs.asm "${contract[@]}" --limit 1000 --depth 0
steps_are "$in,SEP R4,(call g, unfinished)"

cat >others.asm <<'END'
        cpu 1805
start:  rldi 2, 0xFF
        sex 2
        rldi 3, f
        sep 3
f:      rldi 8, by_sep
        sep 8
        rldi 9, by_mark
        mark
        sep 9
        dec 2
        scal 6, by_scal
done:   idl
back:   sep 3
by_sep: inc 7
        seq
        br back
by_mark:
        sex 2
        inc 2
        ret
by_scal:
        inc 7
        sret 6
END
folded='SEP R8,(call by_sep),RLDI R9, 0x0020,MARK,SEP R9,(call by_mark),DEC R2,SCAL R6, 0x0023,(call by_scal)'
expect 0 mdu verify others.asm "${contract[@]}" --call 'jump done' --depth 0
steps_are "RLDI R8, 0x001C,$folded"
expect 0 mdu run others.asm --trace --depth 0
steps_are "RLDI R2, 0x00FF,SEX R2,RLDI R3, 0x000A,SEP R3,RLDI R8, 0x001C,$folded,IDL"
out_lacks 'Q <- 1'

printf ' %s\n' 'rldi 1, tick' 'rldi 2, 0xFF' 'ldi 1' ldc dtc 'done: br done' 'tick: dec 2' sav \
    'bci next' 'next: ret' | sed 's/^ \([a-z]*:\)/\1/' >timer.asm
expect 0 mdu run timer.asm --cpu 1805 --trace --depth 0
steps_are 'RLDI R1, 0x0010,RLDI R2, 0x00FF,LDI 0x01,LDC,DTC,(interrupt),(handler tick),BR 0x000E'

# A program's own helpers, in any registers.
cat >own.asm <<'END'
f:      sep 11
        dw g
        idl
g:      inc 7
        sep 12
        sep 3
to:     ghi 6
        stxd
        glo 6
        stxd
        ghi 3
        phi 6
        glo 3
        plo 6
        lda 6
        phi 3
        lda 6
        plo 3
        br to - 1
        sep 3
from:   ghi 6
        phi 3
        glo 6
        plo 3
        irx
        ldxa
        plo 6
        ldx
        phi 6
        br from - 1
END
expect 0 mdu run own.asm --set P=3 --set X=2 --set R2=0xFF --set RB=to --set RC=from --trace --depth 0
steps_are 'SEP RB,(call g),IDL'

refuses '--depth needs --trace' mdu run own.asm --depth 1
refuses '--depth needs --trace' mdu verify scrt.asm --depth 1
refuses 'negative' mdu run own.asm --trace --depth -1

# A replay's trace shows what the chips are given.
printf 'f: sex r3\n out 7\n db 0x70\n out 4\n db 9\n sex r2\n retn\n' >chip.asm
expect 0 mdu verify chip.asm --entry f --mdu 1 --expect 1 --only 0 --trace
out_has 'MDU X <- 09'
