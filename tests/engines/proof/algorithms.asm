; Multiplies and divides by each usual algorithm, on numbers of N bytes in memory, low byte first.
; With -D FAULT, a step goes wrong for about one in 2^40 of its values.
        IFNDEF N
N       EQU  4
        ENDIF
A       EQU  2000h              ; with room for twice the width, as each of these has
B       EQU  2020h
P       EQU  2040h
T       EQU  2060h

;@ common operands
;@ in     a = LE(A, N)
;@ in     b = LE(B, N)
;@ set    RA = A
;@ set    RB = A

;@ common product
;@ use    operands
;@ out    p = LE(P, 2 * N)

;@ common division
;@ use    operands
;@ where  b != 0

; RA and RB stay in the page of the numbers.
point   MACRO reg, address
        LDI  low(address)
        PLO  reg
        ENDM

clear   MACRO to, count
        point RA, to
        REPT count
        LDI  0
        STR  RA
        INC  RA
        ENDM
        ENDM

; to = x op y, a byte at a time, for ADC, SMB or LDX.
combine MACRO to, x, op, y, count
        SEX  RB
        point RB, y
        point RA, x
        GHI  RA
        PHI  RC
        point RC, to
        REPT count
        LDA  RA
        op
        STR  RC
        INC  RB
        INC  RC
        ENDM
        SEX  R2
        ENDM

plus    MACRO to, y, count
        ADI  0
        combine to, to, ADC, y, count
        ENDM

minus   MACRO to, x, y, count
        SMI  0
        combine to, x, SMB, y, count
        ENDM

copy    MACRO to, y, count
        combine to, y, LDX, y, count
        ENDM

; These two shift DF in, and out.
left    MACRO at, count
        point RA, at
        REPT count
        LDN  RA
        SHLC
        STR  RA
        INC  RA
        ENDM
        ENDM

right   MACRO at, count
        point RA, at + count - 1
        REPT count
        LDN  RA
        SHRC
        STR  RA
        DEC  RA
        ENDM
        ENDM

get     MACRO at
        point RA, at
        LDN  RA
        ENDM

; D = 0 if the number is.
any     MACRO at, count
        point RA, at
        SEX  RA
        LDI  0
        REPT count
        OR
        IRX
        ENDM
        SEX  R2
        ENDM

negate  MACRO at, count
        point RA, at
        SMI  0
        REPT count
        LDN  RA
        SDBI 0
        STR  RA
        INC  RA
        ENDM
        ENDM

; Leaves the sign in bit 7 of `sign`.
magnitude MACRO at, count, sign
        get  at + count - 1
        PLO  sign
        SHL
        LBNF done
        negate at, count
done:
        ENDM

steps   MACRO count
        LDI  count
        PLO  RE
        ENDM

again   MACRO step
        DEC  RE
        GLO  RE
        LBNZ step
        ENDM

; Turns DF over if three bytes at `x` and two at `y` have certain values.
fault   MACRO x, y
        IFDEF FAULT
        get  x
        XRI  96h
        LBNZ spared
        get  x + 1
        XRI  3Bh
        LBNZ spared
        get  x + 2
        XRI  0D4h
        LBNZ spared
        get  y + 1
        XRI  0C3h
        LBNZ spared
        get  y + 2
        XRI  71h
        LBNZ spared
        SHLC
        XRI  1
        SHR
spared:
        ENDIF
        ENDM

low_bit_first MACRO
        copy P, B, N
        clear P + N, N
        steps 8 * N
step:   get  P
        SHR
        LBNF shift
        plus P + N, A, N
        fault P + N, A
shift:  right P, 2 * N
        again step
        ENDM

;@ entry  right_multiply
;@ use    product
;@ expect p == a * b
right_multiply:
        low_bit_first
        RETN

;@ entry  left_multiply
;@ use    product
;@ expect p == a * b
left_multiply:
        clear P, 2 * N
        steps 8 * N
        clear A + N, N
.step:  ADI  0
        left P, 2 * N
        left B, N
        fault P, A
        LBNF .next
        plus P, A, 2 * N
.next:  again .step
        RETN

;@ entry  signed_multiply
;@ use    product
;@ expect signed(p) == signed(a) * signed(b)
signed_multiply:
        magnitude A, N, R7
        magnitude B, N, R8
        low_bit_first
        GLO  R7
        STR  R2
        GLO  R8
        XOR
        SHL
        LBNF .done
        negate P, 2 * N
.done:  RETN

;@ entry  corrected_multiply
;@ use    product
;@ expect signed(p) == signed(a) * signed(b)
corrected_multiply:
        low_bit_first
        get  A + N - 1
        SHL
        LBNF .other
        minus P + N, P + N, B, N
.other: get  B + N - 1
        SHL
        LBNF .done
        minus P + N, P + N, A, N
.done:  RETN

;@ entry  truncated_multiply
;@ use    operands
;@ out    p = LE(P, N)
;@ expect p == a * b % (1 << 8 * N)
truncated_multiply:
        clear P, N
        steps 8 * N
.step:  right B, N
        fault P, B
        LBNF .next
        plus P, A, N
.next:  ADI  0
        left A, N
        again .step
        RETN

;@ entry  early_multiply
;@ use    product
;@ expect p == a * b
early_multiply:
        clear P, 2 * N
        clear A + N, N
.step:  ADI  0
        right B, N
        fault P, B
        LBNF .next
        plus P, A, 2 * N
.next:  ADI  0
        left A, 2 * N
        any  B, N
        LBNZ .step
        RETN

;@ entry  booth_multiply
;@ use    product
;@ expect signed(p) == signed(a) * signed(b)
booth_multiply:
        copy P, B, N
        clear P + N, N + 1
        PLO  R7                 ; the multiplier's bit before
        get  A + N - 1
        SHL
        INC  RA
        LDI  0
        LSNF
        LDI  0FFh
        STR  RA
        steps 8 * N
.step:  GLO  R7
        STR  R2
        get  P
        ANI  1
        PLO  R7
        SM
        LBZ  .shift
        fault P + N, A
        LBDF .minus
        plus P + N, A, N + 1
        LBR  .shift
.minus: minus P + N, P + N, A, N + 1
.shift: get  P + 2 * N
        SHL
        right P, 2 * N + 1
        again .step
        RETN

; Adds A times the byte at `by` to the product, from its byte `place` up.
part    MACRO by, place
        clear T, N + 1
        get  by
        PLO  R7
        steps 8
step:   ADI  0
        left T, N + 1
        GLO  R7
        SHL
        PLO  R7
        fault T, B
        LBNF next
        plus T, A, N + 1
next:   again step
        plus P + place, T, N + 1
        ENDM

;@ entry  parts_multiply
;@ use    product
;@ expect p == a * b
parts_multiply:
        clear P, 2 * N
        clear A + N, 1
        part B, 0
        IF   N > 1
        part B + 1, 1
        ENDIF
        IF   N > 2
        part B + 2, 2
        part B + 3, 3
        ENDIF
        RETN

; Divides the 2 * N bytes at A. The quotient takes the low half's place, and the remainder the high's.
restoring MACRO
        steps 8 * N
step:   ADI  0
        left A, 2 * N
        SHLC
        PLO  R9
        minus T, A + N, B, N
        fault T, B
        LBDF fits
        GLO  R9
        SHR
        LBNF next
fits:   copy A + N, T, N
        get  A
        ORI  1
        STR  RA
next:   again step
        ENDM

;@ common halves
;@ use    division
;@ out    q = LE(A, N)
;@ out    r = LE(A + N, N)

;@ entry  restoring_divide
;@ use    halves
;@ expect q == a / b && r == a % b
;@ entry  checked_divide
;@ use    halves
;@ expect q * b + r == a && r < b
checked_divide:
restoring_divide:
        clear A + N, N
        restoring
        RETN

;@ common wide
;@ in     a = LE(A, 2 * N)
;@ in     b = LE(B, N)
;@ set    RA = A
;@ set    RB = A
;@ out    q = LE(A, N)
;@ out    r = LE(A + N, N)

;@ common long
;@ use    wide
;@ where  a >> 8 * N < b

;@ entry  long_divide
;@ use    long
;@ expect q == a / b && r == a % b
;@ entry  checked_long_divide
;@ use    long
;@ expect q * b + r == a && r < b
checked_long_divide:
long_divide:
        restoring
        RETN

; The same for a divisor of at most half the range, with which the difference's top bit is its sign.
adding_back MACRO
        steps 8 * N
step:   ADI  0
        left A, 2 * N
        minus A + N, A + N, B, N
        SHL
        fault A + N, B
        LBDF back
        get  A
        ORI  1
        STR  RA
        LBR  next
back:   plus A + N, B, N
next:   again step
        ENDM

; The dividend has `size` bytes.
signed_division MACRO algorithm, size
        magnitude A, size, R7
        magnitude B, N, R8
        IF   size = N
        clear A + N, N
        ENDIF
        algorithm
        GLO  R7
        STR  R2
        SHL
        LBNF quotient
        negate A + N, N
quotient:
        GLO  R8
        XOR
        SHL
        LBNF done
        negate A, N
done:
        ENDM

;@ entry  signed_divide
;@ use    halves
;@ expect q == signed(a) / signed(b) & (1 << 8 * N) - 1 && signed(r) == signed(a) % signed(b)
;@ entry  checked_signed_divide
;@ use    halves
;@ where  signed(b) != -1
;@ expect signed(q) * signed(b) + signed(r) == signed(a) && abs(signed(r)) < abs(signed(b))
checked_signed_divide:
signed_divide:
        signed_division adding_back, N
        RETN

; The quotient must fit, but for its sign.
;@ entry  signed_long_divide
;@ use    wide
;@ where  abs(signed(a)) >> 8 * N < abs(signed(b))
;@ expect q == signed(a) / signed(b) & (1 << 8 * N) - 1 && signed(r) == signed(a) % signed(b)
signed_long_divide:
        signed_division restoring, 2 * N
        RETN

; Compares from the high byte down, and stops at the first that differs.
;@ entry  comparing_divide
;@ use    long
;@ expect q == a / b && r == a % b
comparing_divide:
        steps 8 * N
.step:  ADI  0
        left A, 2 * N
        fault A + N, B
        LBDF .fits
        point RA, A + 2 * N - 1
        point RB, B + N - 1
        LDI  N
        PLO  R9
.byte:  LDN  RB
        STR  R2
        LDN  RA
        SM
        LBNF .next
        LBNZ .fits
        DEC  RA
        DEC  RB
        DEC  R9
        GLO  R9
        LBNZ .byte
.fits:  minus A + N, A + N, B, N
        get  A
        ORI  1
        STR  RA
.next:  again .step
        RETN

; The remainder has a byte more, for its sign.
nonrestoring MACRO
        clear A + 2 * N, 1
        clear B + N, 1
        steps 8 * N
step:   ADI  0
        left A, 2 * N + 1
        fault A + N, B
        LBDF back
        minus A + N, A + N, B, N + 1
        LBR  bit
back:   plus A + N, B, N + 1
bit:    get  A + 2 * N
        SHL
        LBDF next
        get  A
        ORI  1
        STR  RA
next:   again step
        get  A + 2 * N
        SHL
        LBNF done
        plus A + N, B, N
done:
        ENDM

;@ entry  nonrestoring_divide
;@ use    halves
;@ expect q == a / b && r == a % b
nonrestoring_divide:
        clear A + N, N
        nonrestoring
        RETN

;@ entry  nonrestoring_long_divide
;@ use    long
;@ expect q == a / b && r == a % b
nonrestoring_long_divide:
        nonrestoring
        RETN

;@ entry  aligned_divide
;@ use    division
;@ out    q = LE(P, N)
;@ out    r = LE(A, N)
;@ expect q == a / b && r == a % b
aligned_divide:
        clear P, N
        steps 1
.align: get  B + N - 1
        SHL
        LBDF .step
        left B, N
        INC  RE
        LBR  .align
.step:  minus T, A, B, N
        fault T, B
        LBNF .bit
        copy A, T, N
.bit:   left P, N
        ADI  0
        right B, N
        again .step
        RETN

; Each count of steps, with each step at which it can stop, is a way of its own to return.
;@ entry  stopping_divide
;@ use    division
;@ out    q = LE(P, N)
;@ expect q == a / b
stopping_divide:
        clear P, N
        steps 1
.align: get  B + N - 1
        SHL
        LBDF .step
        left B, N
        INC  RE
        LBR  .align
.step:  any  A, N
        LBZ  .zeros
        minus T, A, B, N
        fault T, B
        LBNF .bit
        copy A, T, N
.bit:   left P, N
        ADI  0
        right B, N
        again .step
        RETN
.zeros: ADI  0
        left P, N
        again .zeros
        RETN
