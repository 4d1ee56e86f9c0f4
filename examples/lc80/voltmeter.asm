; A voltmeter on the C520 converter, which also keeps the highest reading.
; PLUS shows that, and MINUS forgets it. Turn the converter's wheels to try it.
;
;     kit8 run lc80 examples/lc80/voltmeter.asm --attach c520

PIO_BIT_MODE    EQU 11001111B
PLUS_POSITION   EQU 0AH         ; as DAK2 numbers the keys
MINUS_POSITION  EQU 17H

; The converter pulls one of these low while that digit is on bits 0 to 3.
HUNDREDS        EQU 00010000B
TENS            EQU 00100000B
UNITS           EQU 01000000B

start:  LD      A,PIO_BIT_MODE
        OUT     (USER_A_CONTROL),A
        LD      A,0FFH          ; all inputs
        OUT     (USER_A_CONTROL),A
forget: LD      HL,0
        LD      (highest),HL

measure:
        LD      C,HUNDREDS
        CALL    read_digit
        LD      D,A
        LD      C,UNITS         ; in the order in which they come
        CALL    read_digit
        LD      E,A
        LD      C,TENS
        CALL    read_digit
        REPT    4
        ADD     A,A
        ENDR
        OR      E
        LD      E,A             ; DE is the reading, in BCD
        LD      HL,(previous)   ; it may have changed between two digits,
        LD      (previous),DE   ; so it counts only when it comes twice
        OR      A
        SBC     HL,DE
        JR      NZ,measure

        LD      IX,beyond       ; code B is overrange, and AAA underrange
        LD      A,E
        CP      0AAH
        JR      NC,.show
        LD      A,D
        CP      0AH             ; the minus sign
        JR      Z,.now
        LD      HL,(highest)
        OR      A
        SBC     HL,DE
        JR      NC,.now
        LD      (highest),DE
.now:   LD      IX,present
        CALL    write_reading
.show:  CALL    DAK2
        JR      C,measure
        CP      MINUS_POSITION
        JR      Z,forget
        CP      PLUS_POSITION
        JR      NZ,measure
        LD      DE,(highest)
        LD      IX,peak
        CALL    write_reading
        JR      .show

; In: C a digit's line.  Out: A its code.
read_digit:
        IN      A,(USER_A)
        LD      B,A
        AND     C
        JR      NZ,read_digit
        LD      A,B
        AND     0FH
        RET

; Writes DE into the last three digits of the text at IX.
write_reading:
        PUSH    IX
        POP     HL
        LD      A,E
        CALL    TWOSEG
        LD      (HL),CHAR("-")
        LD      A,D
        CP      0AH
        RET     Z
        CALL    ONESEG
        LD      (HL),A
        RET

highest: DW     0
previous: DW    0
present: TEXT   "U  000"
peak:   TEXT    "Hi 000"
beyond: TEXT    "U  ---"
