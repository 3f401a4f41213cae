; Routines on RA:R7 whose contracts state the result in other ways than by the operation itself.

        INCLUDE "words.inc"

; RB:R8 += RB:R8 >> count
grow    MACRO count
        copy RC, RB
        copy R9, R8
        halve RC, R9, count
        combine R8, R8, R9, ADD, ADC
        combine RB, RB, RC, ADC, ADC
        ENDM

; 1/4 * 5/4 * 17/16 * 257/256 * 65537/65536 is just below a third. It corrects without a branch.
;@ entry  third
;@ in     a = RA:R7
;@ out    q = RB:R8
;@ expect 3 * q <= a && a < 3 * (q + 1)
third:  copy RB, RA
        copy R8, R7
        halve RB, R8, 2
        grow 2
        grow 4
        grow 8
        grow 16
        GLO  R8
        STR  R2
        SHL
        ADD
        STR  R2
        GLO  R7
        SM                      ; the remainder, of which 11/32 is a third
        STR  R2
        SHL
        SHL
        ADD
        SHL
        ADD
        REPT 5
        SHR
        ENDM
        PLO  RC
        LDI  0
        PHI  RC
        combine R8, R8, RC, ADD, ADC
        LOAD RC, 0
        combine RB, RB, RC, ADC, ADC
        RETN

;@ entry  tenth
;@ mdu    4
;@ in     a = RA:R7
;@ out    q = RC:R9
;@ expect q == a / 10
tenth:  LOAD RB, 0xCCCC
        LOAD R8, 0xCCCD
        CALL mdu_mul32
        halve RC, R9, 3
        RETN

; The trial bit RE:RD moves down, and the root RB:R8 with it.
;@ entry  root
;@ in     a = RA:R7
;@ out    r = RB:R8
;@ out    rest = RA:R7
;@ expect r * r + rest == a && rest <= 2 * r
root:   LOAD RB, 0
        LOAD R8, 0
        LOAD RE, 0x4000
        LOAD RD, 0
        LDI  16
        PLO  RF
.step:  combine R9, R8, RD, OR, OR
        combine RC, RB, RE, OR, OR
        halve RB, R8, 1
        combine R9, R7, R9, SM, SMB
        combine RC, RA, RC, SMB, SMB
        LBNF .next
        copy RA, RC
        copy R7, R9
        combine R8, R8, RD, OR, OR
        combine RB, RB, RE, OR, OR
.next:  halve RE, RD, 2
        DEC  RF
        GLO  RF
        LBNZ .step
        RETN

;@ common digits
;@ in     a = RA:R7
;@ out    low = LE(0x2000, 5)
;@ out    high = LE(0x2005, 5)
;@ let    d0 = low & 255
;@ let    d1 = low >> 8 & 255
;@ let    d2 = low >> 16 & 255
;@ let    d3 = low >> 24 & 255
;@ let    d4 = low >> 32
;@ let    d5 = high & 255
;@ let    d6 = high >> 8 & 255
;@ let    d7 = high >> 16 & 255
;@ let    d8 = high >> 24 & 255
;@ let    d9 = high >> 32

;@ entry  by_dividing
;@ use    digits
;@ let    top = d5 + 10 * (d6 + 10 * (d7 + 10 * (d8 + 10 * d9)))
;@ expect a == d0 + 10 * (d1 + 10 * (d2 + 10 * (d3 + 10 * (d4 + 10 * top))))
by_dividing:
        LOAD RD, 0x2000
.digit: LDI  0
        PLO  R9
        LDI  32
        PLO  RF
.step:  ADI  0
        left R7
        left RA
        GLO  R9
        SHLC
        PLO  R9
        SMI  10
        LBNF .wait
        PLO  R9
        GLO  R7
        ORI  1
        PLO  R7
        LBR  .next
.wait:  NOP                     ; so that every call takes the same time
        REPT 4
        SEX  R2
        ENDM
.next:  DEC  RF
        GLO  RF
        LBNZ .step
        GLO  R9
        STR  RD
        INC  RD
        GLO  RD
        XRI  10
        LBNZ .digit
        RETN

; Counts how often RA:R7 holds the weight.
count   MACRO weight
        LOAD RB, weight >> 16
        LOAD R8, weight & 0xFFFF
        LDI  0
        PLO  RF
again:  combine R9, R7, R8, SM, SMB
        combine RC, RA, RB, SMB, SMB
        LBNF done
        copy RA, RC
        copy R7, R9
        GLO  RF
        ADI  1
        PLO  RF
        LBR  again
done:   GLO  RF
        STR  RD
        DEC  RD
        ENDM

;@ entry  by_counting
;@ use    digits
;@ expect d0 == a % 10 && d1 == a / 10 % 10 && d2 == a / 100 % 10 && d3 == a / 1000 % 10
;@ expect d4 == a / 10000 % 10 && d5 == a / 100000 % 10 && d6 == a / 1000000 % 10
;@ expect d7 == a / 10000000 % 10 && d8 == a / 100000000 % 10 && d9 == a / 1000000000
by_counting:
        LOAD RD, 0x2009
        count 1000000000
        count 100000000
        count 10000000
        count 1000000
        count 100000
        count 10000
        count 1000
        count 100
        count 10
        GLO  R7
        STR  RD
        RETN

; The low half of a product, from the multiplier's top bit down. A carry goes on by a branch and INC.
;@ entry  carrying
;@ in     a = RA:R7
;@ in     b = RB:R8
;@ out    p = RC:R9
;@ expect p == a * b & 0xFFFFFFFF
carrying:
        LOAD RC, 0
        LOAD R9, 0
        LDI  32
        PLO  RF
.step:  ADI  0
        left R9
        left RC
        left R8
        left RB
        LBNF .next
        combine R9, R9, R7, ADD, ADC
        LBNF .upper
        INC  RC
.upper: combine RC, RC, RA, ADD, ADC
.next:  DEC  RF
        GLO  RF
        LBNZ .step
        RETN

        INCLUDE "../../../routines/mdu_mul32.asm"
