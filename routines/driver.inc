; Drivers for 1 to 4 CDP1855s on ports 4 to 7. They use the prescaler, and so are within the speed
; limits up to 3.2 MHz at 5 V. The chips' X is RB:R8, their Z is RA:R7, and their Y is RC:R9.
        IFNDEF SHELF_DRIVER_INCLUDED
SHELF_DRIVER_INCLUDED EQU 1
        INCLUDE "shelf.inc"

SHELF_PORT_X       EQU 4
SHELF_PORT_Z       EQU 5
SHELF_PORT_Y       EQU 6
SHELF_PORT_CONTROL EQU 7

SHELF_MULTIPLY     EQU 0x01
SHELF_DIVIDE       EQU 0x02
SHELF_CLEAR_Y      EQU 0x08
SHELF_SETUP        EQU 0xC0     ; the prescaler, and a reset of the sequence counters

shelf_control MACRO chips, bits
        SEX  R3                 ; with X = P, OUT sends the byte that follows it
        OUT  SHELF_PORT_CONTROL
        DB   SHELF_SETUP + 16 * (4 - chips) + bits
        SEX  R2
        ENDM

; Pushes an operand so that OUT meets its top byte first. That byte is left in D, to be stored.
shelf_push MACRO chips, upper, lower
        GLO  lower
        IF   chips > 1
        STXD
        GHI  lower
        ENDIF
        IF   chips > 2
        STXD
        GLO  upper
        ENDIF
        IF   chips > 3
        STXD
        GHI  upper
        ENDIF
        ENDM

shelf_send MACRO chips, port
        REPT chips
        OUT  port
        ENDM
        ENDM

shelf_receive MACRO chips, port, upper, lower
        IF   chips > 3
        INP  port
        PHI  upper
        ENDIF
        IF   chips > 2
        INP  port
        PLO  upper
        ENDIF
        IF   chips > 1
        INP  port
        PHI  lower
        ENDIF
        INP  port
        PLO  lower
        ENDM

; Loads X and Z, and whatever the caller has pushed for Y, then runs the operation to its end.
; That takes 3, 9, 25 or 33 machine cycles, of which SEX, DEC and the next INP fill 6.
shelf_operate MACRO chips, operation
        shelf_push chips, RA, R7
        STXD
        shelf_push chips, RB, R8
        STR  R2
        shelf_send chips, SHELF_PORT_X
        shelf_send chips, SHELF_PORT_Z
        IF   operation == SHELF_DIVIDE
        shelf_send chips, SHELF_PORT_Y
        ENDIF
        shelf_control chips, operation
        DEC  R2
        IF   chips == 2
        NOP
        ELSEIF chips == 3
        REPT 5
        NOP
        ENDM
        SEX  R2
        SEX  R2
        ELSEIF chips == 4
        REPT 9
        NOP
        ENDM
        ENDIF
        ENDM

shelf_mdu_multiply MACRO chips
        shelf_control chips, SHELF_CLEAR_Y
        shelf_operate chips, SHELF_MULTIPLY
        shelf_receive chips, SHELF_PORT_Y, RC, R9
        shelf_receive chips, SHELF_PORT_Z, RA, R7
        ENDM

shelf_mdu_divide MACRO chips
        shelf_control chips, 0
        shelf_push chips, RC, R9
        STXD
        shelf_operate chips, SHELF_DIVIDE
        INP  SHELF_PORT_CONTROL
        SHR
        BDF  done               ; after an overflow, Y and Z are invalid
        shelf_receive chips, SHELF_PORT_Y, RC, R9
        shelf_receive chips, SHELF_PORT_Z, RA, R7
done:
        ENDM

        ENDIF
