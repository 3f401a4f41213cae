; IEEE single add, rounded to nearest: RA:R7 = RA:R7 + RB:R8.

;@ entry  fadd
;@ in     a = RA:R7 as float32
;@ in     b = RB:R8 as float32
;@ out    r = RA:R7 as float32
;@ expect same(r, float32(a + b))
;@ keeps  R0 R1 R4 R5 R6 RE.1 X Q
;@ writes M(R2)

        INCLUDE "float.inc"

shelf_exchange MACRO take, give, one, other
        take one
        STR  R2
        take other
        give one
        LDX
        give other
        ENDM

fadd:   GHI  RB                 ; the greater in size goes first
        ORI  0x80
        PLO  RE
        shelf_reaches_b RA, R7
        GLO  RE
        STR  R2
        GHI  RA
        ORI  0x80
        SMB
        LBDF .sorted
        shelf_exchange GHI, PHI, RA, RB
        shelf_exchange GLO, PLO, RA, RB
        shelf_exchange GHI, PHI, R7, R8
        shelf_exchange GLO, PLO, R7, R8
.sorted:
        shelf_unpack RA, RD
        shelf_unpack RB, RF
        GHI  RB
        STR  R2
        GHI  RA
        XOR
        ANI  0x80
        PHI  RF                 ; not 0 where the signs differ
        GLO  RD
        XRI  0xFF
        LBNZ .finite
        shelf_unless_digits RA, R7, 0x80, fadd.nan
        GLO  RF
        XRI  0xFF
        LBNZ .inf
        GHI  RF
        LBZ  .inf
        LBR  .nan
.finite:
        LDI  0
        PLO  RE
        GLO  RF
        STR  R2
        GLO  RD
        SM
        PLO  RF
        LBZ  .aligned
        SMI  26
        LBDF .pack
.align: ADI  0                  ; clears DF
        shelf_right_sticky RB, R8, RE
        DEC  RF
        GLO  RF
        LBNZ .align
.aligned:
        GHI  RF
        LBNZ .subtract
        shelf_with_b RA, R7, ADD, ADC
        LBNF .pack
        shelf_right_sticky RA, R7, RE
        INC  RD
        LBR  .pack
.subtract:
        GLO  RE
        SDI  0
        PLO  RE
        shelf_with_b RA, R7, SMB, SMB
        GLO  RE
        LBNZ .pack
        shelf_unless_digits RA, R7, 0, fadd.pack
        PHI  RA                 ; x - x is +0
.zero:  shelf_special 0, 0
.pack:  shelf_pack fadd.zero, fadd.inf, fadd.nan
.inf:   shelf_special 0x7F, 0x80
.nan:   shelf_special 0x7F, 0xC0
