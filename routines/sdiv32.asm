; Signed divide: R9:R7 / R8 gives the quotient in R7, the remainder in R9, and DF = 0. As in C, the
; quotient is rounded toward zero and the remainder has the sign of the dividend.
; A zero divisor, or a quotient outside -32768..32767, gives DF = 1 and leaves R9:R7 as it was.

;@ entry  sdiv32
;@ in     a = R9:R7
;@ in     b = R8
;@ range  a = -2147483648..2147483647
;@ range  b = -32768..32767
;@ out    q = R7
;@ out    r = R9
;@ out    error = DF
;@ expect error == (b == 0 || a / b < -32768 || a / b > 32767)
;@ expect error ? q == (a & 0xFFFF) : signed(q) == a / b
;@ expect signed(r) == (error ? a >> 16 : a % b)
;@ keeps  R0 R1 R4 R5 R6 R8 RA RB RC RD RE.1 X Q
;@ writes M(R2)

        INCLUDE "divide.inc"

        shelf_fit 225
sdiv32:
        GLO  R7                 ; an overflow may show only at the end
        STXD
        GHI  R7
        STXD
        GLO  R9
        STXD
        GHI  R9
        STXD
        SHL
        BNF  .plus
        shelf_negate R7
        GLO  R9
        SDBI 0
        PLO  R9
        GHI  R9
        SDBI 0
        PHI  R9
.plus:  shelf_push_magnitude
        shelf_try_divisor
        BDF  .large
        shelf_16_steps shelf_word_step 0

        shelf_pop_divisor
        INC  R2
        LDX                     ; the dividend's high byte
        SHL
        BNF  .quotient
        shelf_negate R9
.quotient:
        GHI  R8
        XOR
        SHL
        BDF  .minus
        GHI  R7
        SHL
        BNF  .done
        BR   .restore
.minus: shelf_negate R7
        BDF  .done
        SHL
        BNF  .restore
.done:  INC  R2
        INC  R2
        INC  R2
        ADI  0                  ; clears DF
        RETN

.large: shelf_pop_divisor
        INC  R2
.restore:
        LDXA
        PHI  R9
        LDXA
        PLO  R9
        LDXA
        PHI  R7
        LDX
        PLO  R7
        SMI  0                  ; sets DF
        RETN
        ASSERT $ - sdiv32 <= 225
