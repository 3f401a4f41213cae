; Macros on whole registers, and on pairs of them.

copy    MACRO to, from
        GLO  from
        PLO  to
        GHI  from
        PHI  to
        ENDM

; Shifts DF in at one end of a register, and the other end out.
right   MACRO reg
        GHI  reg
        SHRC
        PHI  reg
        GLO  reg
        SHRC
        PLO  reg
        ENDM

left    MACRO reg
        GLO  reg
        SHLC
        PLO  reg
        GHI  reg
        SHLC
        PHI  reg
        ENDM

halve   MACRO upper, lower, count
        REPT count
        ADI  0
        right upper
        right lower
        ENDM
        ENDM

double  MACRO upper, lower, count
        REPT count
        ADI  0
        left lower
        left upper
        ENDM
        ENDM

negate  MACRO upper, lower
        GLO  lower
        SDI  0
        PLO  lower
        GHI  lower
        SDBI 0
        PHI  lower
        GLO  upper
        SDBI 0
        PLO  upper
        GHI  upper
        SDBI 0
        PHI  upper
        ENDM

; to = x and y, by `first` for the low byte and `rest` for the high one.
combine MACRO to, x, y, first, rest
        GLO  y
        STR  R2
        GLO  x
        first
        PLO  to
        GHI  y
        STR  R2
        GHI  x
        rest
        PHI  to
        ENDM
