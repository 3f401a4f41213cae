; IEEE single routines by other methods than the shelf's, from which they take the unpacking and rounding.

        INCLUDE "../../../routines/float.inc"
        INCLUDE "../../../routines/driver.inc"
        INCLUDE "words.inc"

;@ common unary
;@ in     a = RA:R7 as float32
;@ out    r = RA:R7 as float32

;@ common binary
;@ use    unary
;@ in     b = RB:R8 as float32

;@ common finite
;@ use    binary
;@ where  !isnan(a) && !isinf(a) && !isnan(b) && !isinf(b)
;@ expect r == float32(a + b)

; Leaves the result's exponent in RD, and DF = 1 if the digits count twice.
begin_root MACRO zero, inf, nan
        shelf_unpack RA, RD
        shelf_refuse_nan RA, R7, RD, nan
        shelf_unless_digits RA, R7, 0, sized
        LBR  zero
sized:  GHI  RA
        SHL
        LBDF nan
        GLO  RD
        XRI  0xFF
        LBZ  inf
        shelf_normalize RA, R7, RD
        GLO  RD
        ADI  127
        PLO  RD
        GHI  RD
        ADCI 0
        SHR
        PHI  RD
        GLO  RD
        SHRC
        PLO  RD
        ENDM

; Rounds RB:R8, whose top 24 bits are the digits, and sets its lowest bit if RC:R9 is not 0.
round_with_rest MACRO zero, inf, nan
        GHI  RB
        PLO  RA
        GLO  RB
        PHI  R7
        GHI  R8
        PLO  R7
        GHI  RC
        LBNZ rest
        shelf_unless_digits RC, R9, 0, rest
        LSKP
rest:   LDI  1
        STR  R2
        GLO  R8
        OR
        PLO  RE
        shelf_pack zero, inf, nan
zero:   shelf_special 0, 0
inf:    shelf_special 0x7F, 0x80
nan:    shelf_special 0x7F, 0xC0
        ENDM

bring_down MACRO
        ADI  0
        shelf_left RA, R7
        left R9
        left RC
        ENDM

; Two bits come down into the rest RC:R9 for each of the root. RB:R8 is four times the root, plus 1.
;@ entry  root_by_pairs
;@ use    unary
;@ expect same(r, float32(sqrt(a)))
root_by_pairs:
        begin_root root_by_pairs.zero, root_by_pairs.inf, root_by_pairs.nan
        LOAD RC, 0
        LOAD R9, 0
        LOAD RB, 0
        LOAD R8, 1
        LDI  25
        PLO  RF
        LBNF .once
.step:  bring_down
.once:  bring_down
        combine R1, R9, R8, SM, SMB
        combine RE, RC, RB, SMB, SMB
        LDI  3
        LBNF .next
        copy R9, R1
        copy RC, RE
        LDI  7
.next:  STR  R2
        double RB, R8, 1
        GLO  R8
        XOR
        PLO  R8
        DEC  RF
        GLO  RF
        LBNZ .step
        DEC  R8
        double RB, R8, 5
        round_with_rest root_by_pairs.zero, root_by_pairs.inf, root_by_pairs.nan

; The rest RC:R9 doubles as the trial bit R0:R1 moves down. RB:R8 is twice the root.
;@ entry  root_by_halves
;@ use    unary
;@ expect same(r, float32(sqrt(a)))
root_by_halves:
        begin_root root_by_halves.zero, root_by_halves.inf, root_by_halves.nan
        LOAD RC, 0
        GLO  RA
        PLO  RC
        copy R9, R7
        LOAD RB, 0
        LOAD R8, 0
        LOAD R0, 0x0100
        LOAD R1, 0
        LDI  25
        PLO  RF
        LBNF .step
        double RC, R9, 1
.step:  double RC, R9, 1
        combine R7, R8, R1, OR, OR
        combine RE, RB, R0, OR, OR
        combine R7, R9, R7, SM, SMB
        combine RE, RC, RE, SMB, SMB
        LBNF .next
        copy R9, R7
        copy RC, RE
        REPT 2
        combine R8, R8, R1, ADD, ADC
        combine RB, RB, R0, ADC, ADC
        ENDM
.next:  halve R0, R1, 1
        DEC  RF
        GLO  RF
        LBNZ .step
        double RB, R8, 6
        round_with_rest root_by_halves.zero, root_by_halves.inf, root_by_halves.nan

; Leaves the digits of a in RC:R9 and those of b in R0:R1, and the exponent of a / b in RD.
begin_quotient MACRO zero, inf, nan
        shelf_divide_operands zero, inf, nan
        shelf_exponent SM, SMB, 127
        LDI  0
        PHI  RC
        PHI  R0
        GLO  RA
        PLO  RC
        GLO  RB
        PLO  R0
        copy R9, R7
        copy R1, R8
        LOAD RB, 0
        LOAD R8, 0
        ENDM

; It compares first and shifts afterwards, for 26 bits, and normalizes the quotient.
;@ entry  divide_then_shift
;@ use    binary
;@ expect same(r, float32(a / b))
divide_then_shift:
        begin_quotient divide_then_shift.zero, divide_then_shift.inf, divide_then_shift.nan
        LDI  26
        PLO  RF
.step:  combine R7, R9, R1, SM, SMB
        combine RE, RC, R0, SMB, SMB
        LBNF .next
        copy R9, R7
        copy RC, RE
.next:  left R8
        left RB
        double RC, R9, 1
        DEC  RF
        GLO  RF
        LBNZ .step
        double RB, R8, 6
        round_with_rest divide_then_shift.zero, divide_then_shift.inf, divide_then_shift.nan

; All 32 bits of RB:R8, without restoring.
;@ entry  divide_onward
;@ use    binary
;@ expect same(r, float32(a / b))
divide_onward:
        begin_quotient divide_onward.zero, divide_onward.inf, divide_onward.nan
        LDI  32
        PLO  RF
.less:  combine R9, R9, R1, SM, SMB
        combine RC, RC, R0, SMB, SMB
.next:  left R8
        left RB
        DEC  RF
        GLO  RF
        LBZ  .last
        double RC, R9, 1
        LBNF .less
        combine R9, R9, R1, ADD, ADC
        combine RC, RC, R0, ADC, ADC
        LBR  .next
.last:  GHI  RC
        SHL
        LBNF .round
        combine R9, R9, R1, ADD, ADC
        combine RC, RC, R0, ADC, ADC
.round: round_with_rest divide_onward.zero, divide_onward.inf, divide_onward.nan

; One chip multiplies two bytes, and adds its Y, which so carries from one byte of a row to the next.
times_byte MACRO get_a, a, get_sum, put_sum, sum
        shelf_control 1, 0
        get_a a
        STR  R2
        OUT  SHELF_PORT_Z
        DEC  R2
        shelf_control 1, SHELF_MULTIPLY
        NOP
        get_sum sum
        PLO  RF
        INP  SHELF_PORT_Z
        GLO  RF
        ADC
        put_sum sum
        ENDM

; Adds RA.0:R7 times a byte to RC.0:R9, whose lowest byte then moves out to D.
row     MACRO get, reg
        shelf_control 1, SHELF_CLEAR_Y
        get  reg
        STR  R2
        OUT  SHELF_PORT_X
        DEC  R2
        ADI  0
        times_byte GLO, R7, GLO, PLO, R9
        times_byte GHI, R7, GHI, PHI, R9
        times_byte GLO, RA, GLO, PLO, RC
        GLO  R9
        PHI  RF
        GHI  R9
        PLO  R9
        GLO  RC
        PHI  R9
        INP  SHELF_PORT_Y
        ADCI 0
        PLO  RC
        GHI  RF
        ENDM

by_bytes MACRO
        LOAD RC, 0
        LOAD R9, 0
        row  GLO, R8
        PLO  R8
        row  GHI, R8
        PHI  R8
        row  GLO, RB
        PLO  RA
        copy R7, R8
        ENDM

;@ entry  multiply_by_bytes
;@ use    binary
;@ mdu    1
;@ expect same(r, float32(a * b))
multiply_by_bytes:
        shelf_float_multiply by_bytes

from_the_top MACRO
        LOAD RC, 0
        LOAD R9, 0
        LOAD R1, 0
        LDI  24
        PLO  RF
step:   ADI  0
        left R1
        left R9
        left RC
        shelf_left RB, R8
        LBNF next
        combine R1, R1, R7, ADD, ADC
        GLO  RA
        STR  R2
        GLO  R9
        ADC
        PLO  R9
        GHI  R9
        ADCI 0
        PHI  R9
        LBNF next
        INC  RC
next:   DEC  RF
        GLO  RF
        LBNZ step
        copy R7, R1
        GLO  R9
        PLO  RA
        GHI  R9
        PLO  R9
        GLO  RC
        PHI  R9
        GHI  RC
        PLO  RC
        ENDM

;@ entry  multiply_from_the_top
;@ use    binary
;@ expect same(r, float32(a * b))
multiply_from_the_top:
        shelf_float_multiply from_the_top

; to_upper:to_lower = the digits with their sign, six places up.
signed_digits MACRO to_upper, to_lower, upper, lower
        LDI  0
        PHI  to_upper
        GLO  upper
        PLO  to_upper
        copy to_lower, lower
        double to_upper, to_lower, 6
        GHI  upper
        SHL
        LBNF done
        negate to_upper, to_lower
done:
        ENDM

exchange MACRO one, other
        copy RE, one
        copy one, other
        copy other, RE
        ENDM

; In two's complement. A 1 that falls out stays in the lowest bit.
;@ entry  add_with_signs
;@ use    finite
add_with_signs:
        shelf_unpack RA, RD
        shelf_unpack RB, RF
        signed_digits RC, R9, RA, R7
        signed_digits R0, R1, RB, R8
        combine RE, RD, RF, SM, SMB
        LBDF .sorted
        exchange RC, R0
        exchange R9, R1
        exchange RD, RF
.sorted:
        combine RE, RD, RF, SM, SMB
        GLO  RE
        SMI  30
        LBNF .align
        LOAD RE, 30
.align: GLO  RE
        LBZ  .sum
        DEC  RE
        GHI  R0
        SHL
        right R0
        right R1
        LBNF .align
        ORI  1
        PLO  R1
        LBR  .align
.sum:   combine R8, R9, R1, ADD, ADC
        combine RB, RC, R0, ADC, ADC
        PHI  RA
        SHL
        LBNF .size
        negate RB, R8
.size:  double RB, R8, 1
        INC  RD
        LOAD RC, 0
        LOAD R9, 0
        round_with_rest add_with_signs.zero, add_with_signs.inf, add_with_signs.nan

; It sorts by the exponents alone, and counts the lesser up, however far that is.
;@ entry  add_by_counting
;@ use    finite
add_by_counting:
        shelf_unpack RA, RD
        shelf_unpack RB, RF
        combine R9, RD, RF, SM, SMB
        LBDF .sorted
        exchange RA, RB
        exchange R7, R8
        exchange RD, RF
.sorted:
        LDI  0
        PLO  RE
.align: GLO  RD
        STR  R2
        GLO  RF
        XOR
        LBZ  .aligned
        INC  RF
        ADI  0
        shelf_right_sticky RB, R8, RE
        LBR  .align
.aligned:
        GHI  RB
        STR  R2
        GHI  RA
        XOR
        SHL
        LBDF .less
        shelf_with_b RA, R7, ADD, ADC
        LBNF .pack
        shelf_right_sticky RA, R7, RE
        INC  RD
        LBR  .pack
.less:  GLO  RE
        SDI  0
        PLO  RE
        shelf_with_b RA, R7, SMB, SMB
        LBDF .pack
        negate RA, R7
        GHI  RB
        PHI  RA
.pack:  shelf_pack add_by_counting.zero, add_by_counting.inf, add_by_counting.nan
.zero:  shelf_special 0, 0
.inf:   shelf_special 0x7F, 0x80
.nan:   shelf_special 0x7F, 0xC0

;@ entry  from_integer
;@ in     n = RB:R8 as signed
;@ out    r = RA:R7 as float32
;@ expect same(r, float32(n))
from_integer:
        LOAD RD, 127 + 31
        GHI  RB
        PHI  RA
        SHL
        LBNF .size
        negate RB, R8
.size:  LOAD RC, 0
        LOAD R9, 0
        round_with_rest from_integer.zero, from_integer.inf, from_integer.nan

;@ entry  to_integer
;@ in     a = RA:R7 as float32
;@ out    n = RB:R8 as signed
;@ where  abs(a) < 2147483648
;@ expect n == trunc(a)
to_integer:
        shelf_unpack RA, RD
        GLO  RA
        PHI  RB
        GHI  R7
        PLO  RB
        GLO  R7
        PHI  R8
        LDI  0
        PLO  R8
.step:  halve RB, R8, 1
        INC  RD
        GLO  RD
        XRI  127 + 31
        LBNZ .step
        GHI  RA
        SHL
        LBNF .done
        negate RB, R8
.done:  RETN
