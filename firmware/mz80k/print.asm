; Printing in Sharp's ASCII. Games take their speed from these routines, so
; their waits are part of what they do.

; Goes to the start of the next line.
; Changes: AF.
        SECTION new_line AT 090EH
LETNL:  XOR     A
        LD      (PRINT_COLUMN),A
        LD      A,DO_ENTER
        JP      MOVECU

        SECTION printing
; LETNL, unless nothing has been printed on this line.
; Changes: AF.
NEWLIN: LD      A,(PRINT_COLUMN)
        OR      A
        RET     Z
        JP      LETNL

; Prints spaces, at least one, up to a print column that is a multiple of 10.
; Changes: AF.
TABUL:  CALL    PRINTS
        LD      A,(PRINT_COLUMN)
.tens:  SUB     10
        JR      NC,.tens
        ADD     A,10
        JR      NZ,TABUL
        RET

; Changes: AF.
PRINTS: LD      A,' '

; Prints a character in the next blanking. CR is LETNL.
; In: A, which is kept unless it is CR.  Changes: F.
PRNT:   CP      CR
        JP      Z,LETNL
        CALL    SNCV
        PUSH    BC
        PUSH    AF
        CALL    PRINT_A
        POP     AF
        POP     BC
        RET

; Prints the string at DE up to a CR, five codes to a frame. Keeps everything.
MSG:    PUSH    HL
        LD      HL,PRINT_A
        JR      print_string

; The same, but controls are shown as their symbols.
LISTL:  PUSH    HL
        LD      HL,show_symbol
print_string:
        PUSH    AF
        PUSH    BC
        PUSH    DE
        LD      B,1
.next:  LD      A,(DE)
        CP      CR
        JR      Z,.done
        DJNZ    .print
        CALL    SNCV
        LD      B,5
.print: CALL    jump_to_hl
        INC     DE
        JR      .next
.done:  POP     DE
        POP     BC
        POP     AF
        POP     HL
        RET

jump_to_hl:
        JP      (HL)

; In: A in ASCII.  Changes: AF.
show_symbol:
        CALL    ACDISP
        JP      DISPLY

; Prints C, or from the second entry A, without waiting for the blanking. 11 to
; 16 move the cursor, 7F scrolls, and a code with no picture does nothing.
; Changes: AF C.
        SECTION print_character AT 0946H
PRTCH:  LD      A,C
PRINT_A:
        CALL    ACDISP
        CP      NO_CODE
        RET     Z
        LD      C,A
        SUB     DO_SCROLL
        CP      DO_CLEAR - DO_SCROLL + 1
        LD      A,C
        JR      NC,DISPLY
        CALL    MOVECU
        CP      DO_RIGHT
        JR      Z,count_column
        CP      DO_HOME
        RET     C
        XOR     A
        JR      set_column

; An MZ-700 prints here. On an MZ-80K such a call shows nothing, makes A the
; print column and returns, so some games for that machine run without their text.
        ALSO_AT 096CH, set_column

; Writes display code A, whatever it is, and counts it in the print column.
; Changes: AF.
        SECTION print_code AT 0970H
DISPLY: CALL    put_code
count_column:
        LD      A,(PRINT_COLUMN)
        INC     A
        CP      2 * COLUMNS
        JR      C,set_column
        SUB     2 * COLUMNS
set_column:
        LD      (PRINT_COLUMN),A
        RET
