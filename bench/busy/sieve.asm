; Keeps a Z80 machine busy for ever: a sieve, a checksum and some copying, with calls.
SIZE    EQU     250

start:  DI
        LD      SP,stack
again:  LD      HL,marks
        LD      DE,marks + 1
        LD      BC,SIZE - 1
        LD      (HL),1
        LDIR
        LD      E,2
.prime: CALL    strike
        INC     E
        BIT     4,E
        JR      Z,.prime
        LD      IX,marks
        LD      HL,(sum)
        LD      B,SIZE
.add:   LD      A,(IX+0)
        XOR     L
        RRCA
        LD      E,A
        ADD     HL,DE
        INC     IX
        DJNZ    .add
        LD      (sum),HL
        LD      A,42H           ; shows that it has run
        LD      (sign),A
        JR      again

; Strikes out the multiples of E.
strike: PUSH    DE
        LD      D,0
        LD      HL,marks
        ADD     HL,DE
        LD      A,E
.next:  ADD     HL,DE
        ADD     A,E
        JR      C,.done
        CP      SIZE
        JR      NC,.done
        LD      (HL),D
        JR      .next
.done:  POP     DE
        RET

        ALIGN   256
sign:   DB      0
sum:    DW      0
marks:  DS      SIZE
        DS      16
stack:
