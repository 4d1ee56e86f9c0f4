; The screen editor. A line is one row, or two that SECOND_ROWS joins.

; Returns when the next blanking begins. Keeps everything.
        SECTION blanking AT 0DA6H
SNCV:   PUSH    AF
.blank: LD      A,(STATUS)
        RLCA                    ; IN_PICTURE
        JR      NC,.blank
.shown: LD      A,(STATUS)
        RLCA
        JR      C,.shown
        POP     AF
        RET

; Writes display code A at the cursor, and moves right. Keeps everything.
        SECTION write_code AT 0DB5H
DISPCH: PUSH    AF
        LD      A,4             ; to take nearly as long as PRTCH, as games expect
        CALL    DELAY
        POP     AF
put_code:
        PUSH    AF
        PUSH    HL
        CALL    GETVAD
        LD      (HL),A
        LD      A,(CURSOR_COLUMN)
        CP      COLUMNS - 1
        CALL    Z,join_next_row
        CALL    cursor_right
        JP      keep_pace

; The end of DISPCH. Games that draw with it take their speed from its time,
; which is 25 t longer for each row further down.
        SECTION writing_pace
keep_pace:
        LD      A,(CURSOR_ROW)
        INC     A
.row:   OR      A               ; this and the next only fill the 25 t
        RET     C               ; never taken, as OR has cleared the carry
        DEC     A
        JR      NZ,.row
        POP     HL
        POP     AF
        RET

; Does the editor's function A, from DO_SCROLL to DO_ENTER. Keeps everything.
        SECTION editor_entry AT 0DDCH
MOVECU: PUSH    AF
        PUSH    HL
        SUB     DO_SCROLL
        CP      DO_ENTER - DO_SCROLL + 1
        JR      NC,.done
        LD      HL,.functions
        ADD     A,A
        CALL    look_up
        INC     HL
        LD      H,(HL)
        LD      L,A
        CALL    jump_to_hl
.done:  POP     HL
        POP     AF
        RET
; Each of them may change AF and HL.
.functions:
        DW      scroll, cursor_down, cursor_up, cursor_right, cursor_left
        DW      cursor_home, clear_screen, delete, insert, capitals
        DW      small_letters, nothing, nothing, enter

; Out: HL the cursor's address.  Changes: F.
        SECTION addresses AT 0FB1H
GETVAD: LD      HL,(CURSOR)
; In: H row, L column.  Out: HL the address.  Changes: F.
CALVAD: PUSH    DE
        LD      E,H
        LD      D,0
        PUSH    HL
        LD      H,D
        LD      L,E
        ADD     HL,HL
        ADD     HL,HL
        ADD     HL,DE           ; 5 x row
        ADD     HL,HL
        ADD     HL,HL
        ADD     HL,HL
        POP     DE
        LD      D,HIGH VIDEO
        ADD     HL,DE
        POP     DE
        RET

        SECTION cursor_moves
; Out: HL the cursor row's place in SECOND_ROWS, Z unless it is a second row.
; Changes: AF.
row_flag:
        LD      HL,SECOND_ROWS
        LD      A,(CURSOR_ROW)
        CALL    look_up
        OR      A
        RET

join_next_row:
        CALL    row_flag
        RET     NZ
        INC     HL
        LD      (HL),1
        INC     HL
        LD      (HL),0          ; a line has no third row
        RET

enter:  CALL    row_flag
        INC     HL
        LD      A,(HL)
        OR      A
        CALL    NZ,cursor_down
        JR      next_row

cursor_right:
        LD      HL,CURSOR_COLUMN
        INC     (HL)
        LD      A,(HL)
        CP      COLUMNS
        RET     C
next_row:
        XOR     A
        LD      (CURSOR_COLUMN),A
cursor_down:
        LD      HL,CURSOR_ROW
        LD      A,(HL)
        CP      ROWS - 1
        JR      NC,scroll
        INC     (HL)
nothing:
        RET

; The copy starts in the blanking and stays ahead of the beam, so the picture
; need not go dark. A line of two rows leaves the screen as a whole.
scroll: CALL    SNCV
        CALL    move_rows_up
        LD      A,(SECOND_ROWS)
        OR      A
        JP      Z,SNCV
        CALL    SNCV
        CALL    move_rows_up
cursor_up:
        LD      HL,CURSOR_ROW
        LD      A,(HL)
        OR      A
        RET     Z
        DEC     (HL)
        RET

cursor_left:
        LD      HL,(CURSOR)
        DEC     L
        JP      P,set_cursor
        LD      L,COLUMNS - 1
        DEC     H
        RET     M
set_cursor:
        LD      (CURSOR),HL
        RET

; It waits for the blanking first. With PRNT's own wait, that makes the two
; frames that programs expect.
clear_screen:
        CALL    SNCV
        PUSH    BC
        LD      HL,VIDEO
        LD      BC,4            ; B = 0 for 256 bytes, four times
.page:  CALL    CLEAR_BYTES
        DEC     C
        JR      NZ,.page
        LD      HL,SECOND_ROWS
        LD      B,ROWS + 2
        CALL    CLEAR_BYTES
        POP     BC
cursor_home:
        LD      HL,0
        JR      set_cursor

        SECTION moving_rows
move_rows_up:
        PUSH    BC
        PUSH    DE
        LD      HL,VIDEO + COLUMNS
        LD      DE,VIDEO
        LD      BC,(ROWS - 1) * COLUMNS
        LDIR
        EX      DE,HL
        LD      B,COLUMNS
.blank: LD      (HL),C          ; the stack is too precious here for CLEAR_BYTES
        INC     HL
        DJNZ    .blank
        LD      HL,SECOND_ROWS + 1
        LD      DE,SECOND_ROWS
        LD      C,ROWS + 1
        LDIR
        XOR     A
        LD      (DE),A
        POP     DE
        POP     BC
        RET

capitals:
        LD      HL,LAMP_GREEN << 8 | 0
        JR      set_mode
small_letters:
        LD      HL,LAMP_RED << 8 | 1
set_mode:
        LD      A,L
        LD      (SMALL_MODE),A
        LD      A,H
        LD      (SWITCH),A
        RET

        SECTION line_changes
; Out: HL the cursor's address, BC the cells from there to the end of its line.
; Changes: AF.
rest_of_line:
        CALL    row_flag
        INC     HL
        LD      A,(HL)
        OR      A
        LD      A,COLUMNS
        JR      Z,.count
        ADD     A,A
.count: LD      HL,CURSOR_COLUMN
        SUB     (HL)
        LD      C,A
        LD      B,0
        JP      GETVAD

delete: LD      HL,(CURSOR)
        LD      A,H
        OR      L
        RET     Z
        PUSH    BC
        PUSH    DE
        CALL    rest_of_line
        LD      D,H
        LD      E,L
        DEC     DE
        PUSH    HL
        CALL    row_flag
        LD      HL,CURSOR_COLUMN
        OR      (HL)
        POP     HL
        JR      Z,.blank        ; at a line's start there is nothing to close up
        LDIR
.blank: XOR     A
        LD      (DE),A
        POP     DE
        POP     BC
        JP      cursor_left

; Out: Z if it has opened a blank.
insert: PUSH    BC
        PUSH    DE
        CALL    rest_of_line
        DEC     C
        ADD     HL,BC
        LD      A,(HL)
        OR      A
        JR      NZ,.done
        OR      C
        JR      Z,.done         ; the cursor is on that last blank
        LD      D,H
        LD      E,L
        DEC     HL
        LDDR
        XOR     A
        LD      (DE),A
.done:  POP     DE
        POP     BC
        RET
