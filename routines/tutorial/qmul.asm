; Multiplies two signed Q8.8 numbers, R7 = R7 * R8, rounding to the nearest and clipping what does
; not fit. IT HAS A FAULT, on purpose: tutorial.md, in the manual, finds and mends it.

;@ entry  qmul
;@ in     a = R7
;@ in     b = R8
;@ out    p = R7
;@ expect signed(p) == max(-32768, min(32767, (signed(a) * signed(b) + 128) >> 8))
;@ keeps  R8 RA RB RC RD

qmul:   CALL smul16             ; R9:R7 = R7 * R8, of which we want the middle bytes

.check: GLO  R9                 ; they hold it all if the top byte only repeats their sign
        SHL
        GHI  R9
        ADCI 0
        BNZ  .clip

.round: GLO  R7                 ; half or more in the low byte rounds up
        SHL
        GHI  R7
        ADCI 0
        PLO  R7
        GLO  R9
        ADCI 0
        PLO  R9
        GHI  R9
        ADCI 0
        PHI  R9

        GLO  R9
        PHI  R7
        RETN

.clip:  GHI  R9                 ; 0x7FFF, or one more for a negative product
        SHL
        LDI  0xFF
        ADCI 0
        PLO  R7
        LDI  0x7F
        ADCI 0
        PHI  R7
        RETN

        INCLUDE "../smul16.asm"
