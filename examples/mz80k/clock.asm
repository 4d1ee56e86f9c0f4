; A clock with big digits. It asks for the time, and the monitor's clock keeps it.
; SHIFT+BREAK leaves.
;
;     kit8 run mz80k clock.asm

COLUMNS         EQU 40
FACE            EQU VIDEO + 9 * COLUMNS + 4
BLOCK           EQU 43H         ; display codes
DOT             EQU 47H

        ORG     1200H
start:  LD      DE,question
        CALL    MSG
        LD      DE,LINE_BUFFER
        CALL    GETL
        LD      DE,LINE_BUFFER + QUESTION_LENGTH
        LD      C,24
        CALL    read_field
        JR      C,start
        LD      B,0             ; 1 after noon
        CP      12
        JR      C,.morning
        SUB     12
        INC     B
.morning:
        LD      L,A
        LD      H,0
        LD      C,60
        CALL    add_field
        CALL    NC,add_field
        JR      C,start
        EX      DE,HL
        LD      A,B
        CALL    TIMST
        LD      A,16H           ; clear the screen
        CALL    PRNT

tick:   CALL    BRKEY
        JP      Z,MONIT
        CALL    SNCV
        CALL    TIMRD
        EX      DE,HL
        LD      IX,FACE
        OR      A
        LD      A,0
        JR      Z,.hours
        LD      A,12
.hours: LD      DE,3600
        CALL    show_field
        CALL    show_colon
        LD      DE,60
        CALL    show_field
        CALL    show_colon
        LD      DE,1
        CALL    show_field
        JR      tick

; Reads two digits, and a colon if one follows.
; In: DE the text, C the limit.  Out: A, or carry if it is wrong.
read_field:
        CALL    ASCBYT
        RET     C
        PUSH    BC
        LD      B,A
        ADD     A,0
        DAA                     ; changes it unless both digits are decimal
        CP      B
        SCF
        JR      NZ,.done
        LD      A,(DE)
        CP      ':'
        JR      NZ,.value
        INC     DE
.value: LD      A,B
        AND     0F0H
        RRCA
        LD      C,A             ; 8 x tens
        RRCA
        RRCA
        ADD     A,C
        LD      C,A
        LD      A,B
        AND     0FH
        ADD     A,C
        POP     BC
        CP      C
        CCF
        RET
.done:  POP     BC
        RET

; HL = 60 HL + the next field.
add_field:
        CALL    read_field
        RET     C
        PUSH    BC
        PUSH    DE
        EX      DE,HL
        LD      L,A
        LD      H,0
        LD      B,C
.times: ADD     HL,DE
        DJNZ    .times
        POP     DE
        POP     BC
        RET

; Shows A + HL / DE at IX, and leaves the remainder in HL.
show_field:
        DEC     A
        OR      A
.divide:
        INC     A
        SBC     HL,DE
        JR      NC,.divide
        ADD     HL,DE
        LD      B,-1
.tens:  INC     B
        SUB     10
        JR      NC,.tens
        ADD     A,10
        PUSH    HL
        PUSH    AF
        LD      A,B
        CALL    show_digit
        POP     AF
        CALL    show_digit
        POP     HL
        RET

show_colon:
        LD      (IX+COLUMNS+1),DOT
        LD      (IX+3*COLUMNS+1),DOT
        XOR     A
move_on:
        LD      DE,4
        ADD     IX,DE
        RET

show_digit:
        LD      HL,shapes
        LD      E,A
        LD      D,0
        ADD     HL,DE
        PUSH    IX
        LD      B,5
.row:   LD      C,(HL)
        REPT    3, column
        RLC     C
        SBC     A,A
        AND     BLOCK
        LD      (IX+column),A
        ENDR
        LD      E,10
        ADD     HL,DE
        LD      E,COLUMNS
        ADD     IX,DE
        DJNZ    .row
        POP     IX
        JR      move_on

ROW     MACRO   d0, d1, d2, d3, d4, d5, d6, d7, d8, d9
        IRP     dots, d0, d1, d2, d3, d4, d5, d6, d7, d8, d9
        DB      dots << 5
        ENDM
        ENDM
shapes: ROW     %###, %.#., %###, %###, %#.#, %###, %###, %###, %###, %###
        ROW     %#.#, %##., %..#, %..#, %#.#, %#.., %#.., %..#, %#.#, %#.#
        ROW     %#.#, %.#., %###, %.##, %###, %###, %###, %..#, %###, %###
        ROW     %#.#, %.#., %#.., %..#, %..#, %..#, %#.#, %..#, %#.#, %..#
        ROW     %###, %###, %###, %###, %..#, %###, %###, %..#, %###, %###

question:
        TEXT    "Ⓒ"
.shown: TEXT    "The time, as HH:MM:SS? "
QUESTION_LENGTH EQU $ - .shown
        TEXT    "\r"
