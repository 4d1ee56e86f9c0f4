; Hexadecimal numbers, to and from ASCII.

; Prints HL as four digits.
; Changes: AF.
        SECTION print_word AT 03BAH
PRTWRD: LD      A,H
        CALL    PRTBYT
        LD      A,L
        JR      PRTBYT

; Prints A as two digits.
; Changes: AF.
        SECTION print_byte AT 03C3H
PRTBYT: PUSH    AF
        REPT    4
        RRA
        ENDR
        CALL    .digit
        POP     AF
.digit: CALL    DIGASC
        JP      PRNT

; In: the low four bits of A.  Out: A their digit.  Changes: F.
        SECTION to_digit AT 03DAH
DIGASC: OR      0F0H
        DAA                     ; with the next two, this jumps the gap from 9 to A
        ADD     A,0A0H
        ADC     A,40H
        RET

; In: A a digit.  Out: A its value, or carry if it is none.
        SECTION from_digit AT 03F9H
ASCDIG: SUB     '0'
        CP      10
        JR      C,.valid
        SUB     'A' - '0'
        CP      6
        CCF
        RET     C
        ADD     A,10
.valid: OR      A
        RET

; In: DE four digits.  Out: HL their value, or carry.  Changes: AF.
        SECTION read_word AT 0410H
ASCWRD: PUSH    DE
        CALL    ASCBYT
        LD      H,A
        CALL    NC,ASCBYT
        LD      L,A
        POP     DE
        RET

; In: DE two digits.  Out: A their value and DE after them, or carry.
        SECTION read_byte_digits AT 041FH
ASCBYT: PUSH    BC
        CALL    .digit
        JR      C,.done
        REPT    4
        ADD     A,A
        ENDR
        LD      C,A
        CALL    .digit
        JR      C,.done
        OR      C
.done:  POP     BC
        RET
.digit: LD      A,(DE)
        INC     DE
        JP      ASCDIG
