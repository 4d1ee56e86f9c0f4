; Characters and positions, on the screen and in the printer's line.
;
; A position is BC as S_POSN has it: B = 24 - row, C = 33 - column. C = 1 is just
; past a full row.

EXPANDED_FROM   EQU 4D00H       ; with a lower RAMTOP, rows are as short as they can be

; Prints HL divided by -BC as a digit, and leaves the remainder in HL. For a 0 it
; prints E instead, or nothing if E is FF. Keeps BC.
        ALSO_AT 07E1H, OUT_DIGIT
        ROUTINE OUT_DIGIT
        XOR     A
.count: INC     A
        ADD     HL,BC
        JR      C,.count
        SBC     HL,BC
        DEC     A
        JP      NZ,OUT_CODE
        LD      A,E
        INC     A
        RET     Z
        DEC     A
        RST     10H
        RET

; Prints the digit or letter for A, from 0 to 35.  Out: E = DIGIT_0.
        SECTION printing AT 07EBH
OUT_CODE:
        LD      E,DIGIT_0
        ADD     A,E
        JP      PRINT_A         ; 07EE

; Prints a character or a NEWLINE. Keeps A, BC, DE and HL.
PRINT_A:
        OR      A
        JR      Z,print_quietly
        RES     NO_SPACE,(IY+LOW FLAGS)
        CP      NEWLINE
        JR      NZ,print_quietly
        SET     NO_SPACE,(IY+LOW FLAGS)
; The same, but it makes no difference to a keyword after it.
print_quietly:
        EXX
        PUSH    HL
        CALL    put
        POP     HL
        EXX
        RET

; As PRINT_A, to the screen. Keeps A.
ENTER_CH:
        RES     TO_PRINTER,(IY+LOW FLAGS)
put:    LD      D,A
        CP      NEWLINE
        JR      NZ,.character
        CALL    position
        CALL    next_row
        JR      .done
.character:
        DAWDLE  130
        CALL    free_position
        DEC     C
        BIT     TO_PRINTER,(IY+LOW FLAGS)
        JR      NZ,.printer
        LD      (IY+LOW S_POSN),C
        LD      HL,(DF_CC)
        CALL    poke_character
        LD      (DF_CC),HL
        RET
.printer:
        CALL    move_to
        DEC     A
        LD      L,A
        LD      H,HIGH PRBUFF
        LD      (HL),D
.done:  LD      A,D
        RET
        ASSERT  PRINT_A = 07F1H && ENTER_CH = 0808H

; Writes D at HL, making a short row longer. A report may use the last reserve.
; Out: HL after it, A = D.
        ROUTINE poke_character
        LD      A,(HL)
        CP      NEWLINE
        JR      NZ,.write
        PUSH    HL
        LD      BC,1
        LD      A,(FLAGS)
        CPL
        AND     1 << RUNNING | 1 << IN_LOWER
        CALL    NZ,TEST_ROOM
        POP     HL
        LD      A,D
        CALL    room_untested
        INC     HL
        LD      D,A
.write: LD      A,D
        LD      (HL),A
        INC     HL
        RET

; All of these keep DE.
        SECTION positions
; Out: BC the print position, moved on if its row is full.
free_position:
        CALL    position
        LD      A,C
        DEC     A
        RET     NZ
        CALL    next_row
        JR      free_position

; Out: BC the print position. Report 5 if it is below the upper screen.
position:
        LD      BC,(S_POSN)
        BIT     TO_PRINTER,(IY+LOW FLAGS)
        JR      Z,check_row
        LD      A,(PR_CC)
        AND     7FH
        LD      C,A
        LD      A,LOW PRBUFF + FIRST_COLUMN
        SUB     C
        LD      C,A
        RET
check_row:
        LD      A,(DF_SZ)
        BIT     IN_LOWER,(IY+LOW FLAGS)
        JR      Z,.limit
        XOR     A
.limit: CP      B
        RET     C
        REPORT  "5"

; In: B the row.
next_row:
        BIT     TO_PRINTER,(IY+LOW FLAGS)
        JP      NZ,send_buffer
        DEC     B
start_of_row:
        LD      C,FIRST_COLUMN

; Goes to BC on the screen, and pads a short row up to there.
; Out: HL = DF_CC, B = 0.
set_position:
        LD      (S_POSN),BC
        LD      HL,(VARS)
        LD      A,NEWLINE
        INC     B
.back:  DEC     HL
        CP      (HL)
        JR      NZ,.back
        DJNZ    .back
        LD      A,FIRST_COLUMN + 1
        SUB     C
        LD      C,A
.on:    INC     HL
        DEC     C
        JR      Z,.done
        LD      A,(HL)
        CP      NEWLINE
        JR      NZ,.on
        PUSH    DE
        LD      A,C
        CALL    MAKE_ROOM
        LD      H,D
        LD      L,E
        EX      DE,HL
.pad:   LD      (HL),B          ; from the back, as the picture may run this row meanwhile
        DEC     HL
        DEC     A
        JR      NZ,.pad
        EX      DE,HL
        INC     HL
        POP     DE
.done:  LD      (DF_CC),HL
        RET

; In: B row, C column, both from 0.  Out: HL = DF_CC, B = 0. Keeps E.
        SECTION print_at AT 08F5H
PRINT_AT:
        LD      A,COLUMNS - 1
        SUB     C
        LD      D,C
        JR      C,.outside
        ADD     A,2
        LD      C,A
        LD      A,ROWS - 1
        SUB     B
.outside:
        JP      C,out_of_range
        INC     A
        LD      B,A
        BIT     TO_PRINTER,(IY+LOW FLAGS)
        JR      Z,move_on_screen
        LD      A,D

; Goes on to column A, in the next row if it is beyond that.
tab:    AND     COLUMNS - 1
        CPL
        ADD     A,FIRST_COLUMN + 1
        LD      D,A
        CALL    free_position
        LD      A,C
        CP      D
        PUSH    DE
        CALL    C,next_row
        CALL    position
        POP     DE
        LD      C,D

; In: BC.  Out: for the printer, A = PR_CC.
move_to:
        BIT     TO_PRINTER,(IY+LOW FLAGS)
        JR      Z,move_on_screen
        LD      A,LOW PRBUFF + FIRST_COLUMN
        SUB     C
        LD      (PR_CC),A
        RET
move_on_screen:
        CALL    check_row
        JP      set_position

; Prints a space, and goes on to the middle or the end of the row.
        ROUTINE comma
        CALL    print_space
        CALL    position
        LD      A,COLUMNS / 2
        CP      C
        LD      C,COLUMNS / 2 + 1
        JR      C,.move
        LD      C,1
.move:  JP      move_to

; Clears the lower screen, and goes to its first row.
        SECTION clearing_screen AT 0A25H
clear_lower:
        LD      B,(IY+LOW DF_SZ)
        JR      B_LINES
CLS:    LD      B,ROWS
; Clears the last B rows, and goes to the first of them.
B_LINES:
        LD      A,(FLAGS)
        AND     LOW ~(1 << TO_PRINTER | 1 << IN_LOWER)
        OR      1 << NO_SPACE
        LD      (FLAGS),A
        PUSH    BC
        CALL    start_of_row
        POP     BC
        PUSH    BC
.row:   PUSH    BC
        CALL    clear_row
        POP     BC
        DJNZ    .row
        POP     BC
        JP      start_of_row
        ASSERT  CLS = 0A2AH

; In: HL a row.  Out: HL the next.
        ROUTINE clear_row
        LD      A,(RAMTOP + 1)
        CP      HIGH EXPANDED_FROM
        JR      C,.cut
        LD      B,COLUMNS
.space: PUSH    BC
        DAWDLE  130
        LD      D,B
        CALL    poke_character
        POP     BC
        DJNZ    .space
.cut:   LD      D,H
        LD      E,L
; Removes from DE up to the first NEWLINE from HL.
cut_row:
        LD      A,NEWLINE
        LD      B,A
        CPIR
        DEC     HL
        CALL    RECLAIM_1
        INC     HL
        RET

; The new row comes first, so that the picture never finds too few.
        SECTION scrolling AT 0C0EH
SCROLL: LD      B,(IY+LOW DF_SZ)
        PUSH    BC
        CALL    start_of_row
        DEC     HL
        LD      A,NEWLINE
        CALL    ADD_CHAR
        LD      HL,(D_FILE)
        LD      D,H
        LD      E,L
        INC     HL
        CALL    cut_row
        POP     BC
        INC     B
        JP      start_of_row

PLOTS           EQU 9BH         ; for T_ADDR
UNPLOTS         EQU 0A0H
QUARTERS_INVERSE EQU 8FH        ; turns quarters 8 to 15 into their code, and back

        SECTION plotting AT 0BABH
do_unplot:
        LD      (IY+LOW T_ADDR),UNPLOTS
do_plot:
        CALL    STK_TO_BC
; In: C = x, B = y.
PLOT:   LD      A,43
        SUB     B
        JP      C,out_of_range
        LD      (COORDS),BC
        LD      E,1             ; the quarter's weight
        RRA
        LD      B,A
        JR      NC,.upper
        LD      E,4
.upper: SRL     C
        JR      NC,.left
        SLA     E
.left:  CALL    PRINT_AT
        LD      A,(HL)
        AND     78H
        JR      NZ,.with_quarter    ; what is no block counts as blank
        LD      A,(HL)
        OR      A
        JP      P,.quarters
        XOR     QUARTERS_INVERSE
.quarters:
        LD      B,A
.with_quarter:
        LD      A,(T_ADDR)
        SUB     1EH
        RLA
        SBC     A,A
        AND     E
        LD      D,A             ; the quarter again if it is to go
        LD      A,B
        OR      E
        XOR     D
        CP      8
        JR      C,.code
        XOR     QUARTERS_INVERSE
.code:  JP      ENTER_CH
        ASSERT  PLOT = 0BB2H
