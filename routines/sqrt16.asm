; Integer square root: R7 = the largest number whose square is at most R7.

;@ entry  sqrt16
;@ in     a = R7
;@ out    root = R7
;@ expect root == isqrt(a)
;@ keeps  R0 R1 R4 R5 R6 R8 R9 RA RB RC RD RE.1 RF X Q
;@ writes M(R2)

        INCLUDE "shelf.inc"

; A bit belongs to the root if the remainder is at least (2 * root + bit) * bit. R7 holds the
; remainder * 128 / bit, so the test is DF:R7.1 >= root + bit / 2, and that sum is kept in M(R2).
shelf_root_bit MACRO bit
        IF   bit < 128
        BNF  try
        SM
        BR   take
        ENDIF
try:    SM
        BDF  take
        LDI  bit / 2 + bit / 4
        BR   next
take:   PHI  R7
        LDI  bit + bit / 2 + bit / 4
next:   XOR
        STR  R2
        ENDM

shelf_root_double MACRO
        GLO  R7
        SHL
        PLO  R7
        GHI  R7
        SHLC
        PHI  R7
        ENDM

        shelf_fit 175
sqrt16:
        LDI  64
        STR  R2
        GHI  R7
        shelf_root_bit 128
        shelf_root_double
        shelf_root_bit 64
        shelf_root_double
        shelf_root_bit 32
        shelf_root_double
        shelf_root_bit 16
        shelf_root_double
        shelf_root_bit 8
        shelf_root_double
        shelf_root_bit 4
        shelf_root_double
        shelf_root_bit 2
        shelf_root_double
        BDF  .last
        GLO  R7                 ; half of the last bit lies in the low byte
        SMI  0x80
        GHI  R7
        SMB
.last:  LDX
        ADCI 0
        PLO  R7
        LDI  0
        PHI  R7
        RETN
        ASSERT $ - sqrt16 <= 175
