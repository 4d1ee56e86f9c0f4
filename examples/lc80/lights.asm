; A comet on the eight lamps of the user bus. Its tail is dim because those
; lamps are on for only a part of the time. The four switches of port B set its
; pace: all down is fastest.
;
;     kit8 run lc80 examples/lc80/lights.asm

PIO_OUTPUT      EQU 00001111B

; Lights a pattern for about 13 t a count.
GLOW    MACRO   pattern, counts
        LD      A,pattern
        OUT     (USER_A),A
        LD      B,counts
        DJNZ    $
        ENDM

start:  LD      A,PIO_OUTPUT
        OUT     (USER_A_CONTROL),A
        LD      C,00000001B     ; the head

step:   LD      A,C
        RRCA
        OR      C
        LD      D,A             ; the head and one lamp more
        RRCA
        OR      C
        LD      E,A             ; and two
        IN      A,(USER_B)
        AND     0FH
        INC     A
        ADD     A,A
        ADD     A,A
        LD      L,A
.frame: GLOW    C, 200
        GLOW    D, 30
        GLOW    E, 4
        DEC     L
        JR      NZ,.frame
        RLC     C
        JR      step
