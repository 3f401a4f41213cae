; test
n equ later+1
        org 100h
wait macro reg, to
loop:   dec reg
        glo reg
        bnz loop
        lbr to
        endm
loop:   wait r7, loop
i set 0
        rept 2
        db i, "a;b\n", 'x'+1
i set i+1
        endm
        if i = 2
        ldi high(n)+1
        else
        nop
        endif
.x:     ldi low loop+1 ; c
later2: nop
later:  mov r7, .x2
.x2:    idl
        page
        end loop
