; A frequency counter for the key input, up to about 15 kHz. It counts for one second
; in FAST, and shows the result for another. SPACE leaves.
;
;     kit8 run zx81 counter.asm --attach key-input,hz=440 --input KEYIN=1

TURN            EQU 100         ; T-states, whatever the input does

start:  CALL    FAST
        LD      HL,0
        LD      BC,3250000 / TURN
        LD      DE,0            ; D stays 0, and E is the last level
.turn:  LD      A,0FEH          ; the half-row with V
        IN      A,(0FEH)
        AND     10H
        CP      E               ; carry if it has just closed
        LD      E,A
        LD      A,D
        ADC     A,L
        LD      L,A
        LD      A,D
        ADC     A,H
        LD      H,A
        LD      A,(IY+0)        ; for its 19 T
        DEC     BC
        LD      A,B
        OR      C
        JP      NZ,.turn
        PUSH    HL
        CALL    CLS
        POP     BC
        CALL    STACK_BC
        CALL    PRINT_FP
        LD      DE,unit
        LD      BC,3
        CALL    PRINT_STRING
        CALL    SLOW
        LD      HL,FRAMES
        LD      A,(HL)
        SUB     50
        LD      B,A
.show:  CALL    BREAK_1
        RET     NC
        LD      A,(HL)
        CP      B
        JR      NZ,.show
        JR      start

unit:   TEXT    " HZ"
