; A timer interrupts the monitor, and the handler draws a heart.

corner  EQU     VIDEO + 39      ; EQU gives a number a name

        DI
        LD      A,16H           ; clear the screen
        CALL    PRNT
        LD      HL,ring
        LD      (INTERRUPT_JUMP + 1),HL

        LD      A,74H           ; counter 1 counts over and over
        LD      (0E007H),A
        LD      A,31            ; 31,250 Hz / 31, low byte first
        LD      (0E005H),A
        LD      A,0
        LD      (0E005H),A
        LD      A,0B0H          ; counter 2 counts once, and interrupts
        LD      (0E007H),A
        CALL    wind
        EI
        JP      ST1

wind:   LD      HL,1000         ; ticks until the interrupt
        LD      A,L
        LD      (0E006H),A
        LD      A,H
        LD      (0E006H),A
        RET

ring:   PUSH    AF
        LD      A,53H
        LD      (corner),A
        POP     AF
        RET
