; A tally counter for the LC 80: + counts up, - counts down, from 00 to 99.

start:  XOR     A
        LD      (count),A
        LD      IX,digits

show:   LD      A,(count)
        LD      HL,digits
        CALL    TWOSEG          ; into the right two digits
        CALL    DAK1            ; shows them until a key goes down
        LD      HL,count
        CP      KEY_PLUS
        JR      Z,up
        CP      KEY_MINUS
        JR      NZ,show

        LD      A,(HL)
        SUB     1
        JR      keep
up:     LD      A,(HL)
        ADD     A,1
keep:   DAA                     ; back to two decimal digits
        JR      C,show          ; past either end it stays as it was
        LD      (HL),A
        JR      show

count:  DB      0
digits: DB      0,0,0,0,0,0     ; from right to left
