; Reading a line with the screen editor.

; In LITERAL_STATE, cursor keys are written as symbols while this bit is set or
; the others, which count opened blanks, are not 0.
IN_QUOTES       EQU 80H

; Lets the user edit the screen until CR, and stores the cursor's line in ASCII,
; with no spaces at its end, and a CR. SHIFT+BREAK stores ESCAPE and CR.
; In: DE room for 81 bytes. Keeps everything.
        SECTION reading_lines
GETL:   PUSH    AF
        PUSH    BC
        PUSH    HL
        PUSH    DE              ; the two endings count on this order
        XOR     A
        LD      (LITERAL_STATE),A
.next:  CALL    READKY
        LD      B,A
        LD      A,(BEEP_OFF)
        OR      A
        CALL    Z,BELL
        LD      A,B
        CP      DO_ENTER
        JP      Z,END_WITH_LINE
        CP      DO_BREAK
        JP      Z,END_WITH_BREAK
        CALL    edit
        JR      .next

; In: A and B a key's display code.  Changes: AF C HL.
edit:   CP      DO_INSERT
        JR      Z,.insert
        LD      HL,LITERAL_STATE
        LD      C,(HL)
        LD      A,C
        AND     LOW ~IN_QUOTES
        JR      Z,.sort
        DEC     (HL)
.sort:  LD      A,B
        SUB     DO_DOWN
        CP      DO_SMALL - DO_DOWN + 1
        JR      NC,.write
        CP      DO_DELETE - DO_DOWN
        JR      NC,.do
        LD      A,C
        OR      A
        JR      NZ,.write
.do:    LD      A,B
        JP      MOVECU
.write: LD      A,B
        CALL    DISPCH
        CP      QUOTE_CODE
        RET     NZ
        LD      A,(HL)
        XOR     IN_QUOTES
        LD      (HL),A
        RET
.insert:
        CALL    insert
        RET     NZ
        LD      HL,LITERAL_STATE
        LD      A,(HL)
        AND     LOW ~IN_QUOTES
        CP      2 * COLUMNS
        RET     NC
        INC     (HL)
        RET

; Programs with an editor of their own jump to these two, with the stack as GETL
; has it.
        SECTION line_ending AT 085BH
END_WITH_LINE:
        POP     DE
        PUSH    DE
        CALL    copy_line
        JR      end_line

        SECTION break_ending AT 08B3H
END_WITH_BREAK:
        POP     HL
        PUSH    HL
        LD      (HL),ESCAPE
        INC     HL
        JP      end_line

        SECTION line_copy AT 0863H
; In: HL where the CR goes.
end_line:
        LD      (HL),CR
        CALL    LETNL
        POP     DE
        POP     HL
        POP     BC
        POP     AF
        RET

; In: DE the buffer.  Out: HL after the last character that is no space.
; Changes: AF BC DE.
        SECTION copying
copy_line:
        CALL    row_flag
        INC     HL
        OR      (HL)            ; either way the line has two rows
        LD      B,COLUMNS
        JR      Z,.find
        LD      B,2 * COLUMNS
.find:  CALL    row_flag
        LD      HL,(CURSOR)
        LD      L,0
        JR      Z,.first_row
        DEC     H
        JP      P,.first_row
        INC     H
.first_row:
        CALL    CALVAD
        PUSH    DE              ; the end so far
.next:  LD      A,(HL)
        CALL    DISPAC
        LD      (DE),A
        INC     HL
        INC     DE
        CP      ' '
        JR      Z,.blank
        POP     AF
        PUSH    DE
.blank: DJNZ    .next
        POP     HL
        RET
