; The editor's work on the program: storing, fetching and listing lines.

; Puts the edit line in place of line BC. CH_ADD is after its number.
        ROUTINE store_line
        LD      (E_PPC),BC
        CALL    CLS
        CALL    SET_FAST        ; once for both moves
        CALL    current_line
        CALL    Z,remove_one
        PUSH    HL
        RST     18H
        CP      NEWLINE
        EX      DE,HL
        LD      HL,(STKBOT)
        POP     BC
        RET     Z
        PUSH    BC
        CALL    difference
        POP     HL
        PUSH    BC
        REPT    4
        INC     BC
        ENDR
        DEC     HL              ; so that D_FILE moves, even for the last line
        CALL    MAKE_ROOM
        INC     HL
        INC     HL
        LD      BC,(E_PPC)
        LD      (HL),B
        INC     HL
        LD      (HL),C
        POP     BC
        CALL    put_word_after
        LD      HL,(CH_ADD)
        LDIR
        RET

; Puts BC after HL.  Out: DE after it.
        ROUTINE put_word_after
        INC     HL
        LD      (HL),C
        INC     HL
        LD      (HL),B
        INC     HL
        EX      DE,HL
        RET

; In: HL a line.  Out: DE its number and carry, or no carry at the program's end.
        ROUTINE number_of_line
        LD      A,(HL)
        CP      NO_LINE
        LD      D,A
        INC     HL
        LD      E,(HL)
        RET

        ROUTINE line_down
        CALL    current_line
        EX      DE,HL
        JR      NZ,to_line
        EX      DE,HL
        CALL    NEXT_ONE
        JR      to_line
line_up:
        CALL    current_line
; In: DE the line.
to_line:
        CALL    is_input
        RET     NZ
        EX      DE,HL
        CALL    number_of_line
        JR      NC,.list
        LD      (E_PPC),DE
.list:  POP     HL
        JP      list_again

        ROUTINE list_page
        CALL    CLS
        LD      HL,(E_PPC)
        LD      DE,(S_TOP)
        CALL    difference
        JR      NC,.from
        LD      H,D
        LD      L,E
        LD      (S_TOP),HL
.from:  JP      list_from

; The screen was full at the line in DEST. If the current line is not whole above
; that, it moves S_TOP on.
; Out: carry if it has.
        ROUTINE move_top
        CALL    current_line
        LD      BC,(DEST)
        PUSH    HL
        OR      A
        SBC     HL,BC
        POP     HL
        CCF
        RET     NC
        PUSH    HL
        PUSH    DE              ; the line before
        EX      DE,HL
        SCF
        SBC     HL,BC
        PUSH    AF              ; carry if the listing has reached it
        LD      HL,(S_TOP)
        CALL    LINE_ADDR
        CALL    NEXT_ONE
        POP     AF
        POP     BC
        JR      C,.top
        LD      D,B
        LD      E,C
.top:   POP     BC
        OR      A
        SBC     HL,BC
        RET     NC              ; the current line is at the top, and does not fit
        EX      DE,HL
        CALL    number_of_line
        RET     NC
        LD      (S_TOP),DE
        RET

; EDIT. The line's number is printed, and copied from the screen.
        ROUTINE fetch_line
        CALL    clear_lower
        CALL    NEW_EDIT_LINE
        CALL    open_lower
        CALL    is_input
        RET     NZ
        CALL    current_line
        BIT     6,(HL)
        JR      Z,.found
        EX      DE,HL
        BIT     6,(HL)
        RET     NZ
.found: CALL    OUT_NO
        INC     HL
        CALL    take_word
        PUSH    HL
        PUSH    BC
        INC     BC
        INC     BC
        INC     BC
        LD      HL,(E_LINE)
        CALL    MAKE_ROOM
        INC     HL
        EX      DE,HL
        LD      HL,(DF_CC)
        LD      C,4
        OR      A
        SBC     HL,BC
        LDIR
        LD      A,CURSOR
        LD      (DE),A
        INC     DE
        POP     BC
        POP     HL
        LDIR
        JP      strip_numbers
