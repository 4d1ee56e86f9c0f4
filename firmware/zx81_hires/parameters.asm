; Reading BASIC's variables.

; In: A a first byte, with the bits of B set.  Out: HL after that variable's first byte.
find:   LD      HL,(VARS)
        LD      C,A
.next:  LD      A,(HL)
        CP      80H
        JR      Z,.missing
        OR      B
        CP      C
        JR      Z,.found
        PUSH    BC
        CALL    NEXT_ONE
        POP     BC
        EX      DE,HL
        JR      .next
.found: INC     HL
        RET
.missing:
        REPORT  "L"

; A plain variable or one of FOR.
; In: A its letter.  Out: HL, rounded; FFFF if it is negative or larger. Keeps BC and DE.
get_number:
        PUSH    BC
        PUSH    DE
        OR      0E0H
        LD      B,80H
        CALL    find
        LD      B,(HL)
        INC     HL
        LD      D,(HL)
        INC     HL
        LD      E,(HL)
        LD      HL,0
        LD      A,B
        CP      80H
        JR      C,.done         ; less than a half, of either sign
        DEC     HL
        BIT     7,D
        JR      NZ,.done
        LD      A,90H
        SUB     B
        JR      C,.done
        SET     7,D
        EX      DE,HL
        JR      Z,.done
        LD      B,A
.shift: SRL     H
        RR      L
        DJNZ    .shift
        JR      NC,.done
        INC     HL
.done:  POP     DE
        POP     BC
        RET

; A plain string or one from DIM.  In: A its letter.  Out: DE its text, BC its length.
get_string:
        AND     1FH
        OR      0C0H
        LD      B,80H
        CALL    find
        DEC     HL
        LD      A,(HL)
        INC     HL
        LD      C,(HL)
        INC     HL
        LD      B,(HL)
        INC     HL
        RLA
        JR      NC,.plain
        LD      A,(HL)          ; its dimensions
        INC     HL
        DEC     BC
.sizes: INC     HL
        INC     HL
        DEC     BC
        DEC     BC
        DEC     A
        JR      NZ,.sizes
.plain: EX      DE,HL
        RET

get_xy: LD      BC,CHAR("Y") << 8 | CHAR("X")
; In: B and C the letters.  Out: the dot. Keeps DE.
get_dot:
        LD      A,C
        CALL    get_number
        LD      C,L
        LD      A,WIDTH - 1
        CALL    exceeds
        JR      C,.too_wide
        LD      A,B
        CALL    get_number
        LD      B,L
        LD      A,HEIGHT - 1
        CALL    exceeds
        RET     NC
        REPORT  "N"
.too_wide:
        REPORT  "O"

; Out: carry if HL is more than A.
exceeds:
        CP      L
        RET     C
        XOR     A
        CP      H
        RET
