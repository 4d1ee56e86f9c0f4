; The editor, for program lines, commands and INPUT.
;
; It runs with SP just above ERR_SP. So whatever it calls comes back to it on an
; error too, with the report in ERR_NR.

        SECTION editing
list_and_edit:
        CALL    new_edit_line
; Lists so that the current line is on the screen.
list_again:
        CALL    SLOW_IF_WANTED
        CALL    list_page
        CALL    took_error
        JR      Z,edit
        CALL    move_top
        JR      C,list_again

edit:   CALL    show_edit_line
        CALL    took_error
        JR      Z,edit_next_key
        LD      HL,DF_SZ        ; it needs another row, or the memory that one takes
        LD      A,(HL)
        CP      ROWS
        JR      NC,edit_next_key
        INC     (HL)
        JR      edit

edit_next_key:
        CALL    await_key
        LD      (IY+LOW ERR_NR),0FFH
        LD      (IY+LOW X_PTR + 1),0
        CALL    take_key
        CALL    took_error
        JR      edit

; Out: NZ if there was an error, which it forgets; A its report.
        ROUTINE took_error
        LD      HL,ERR_NR
        LD      A,(HL)
        LD      (HL),0FFH
        INC     A
        RET

        ROUTINE new_edit_line
        LD      (IY+LOW DF_SZ),2
        LD      (IY+LOW X_PTR + 1),0
        LD      HL,(E_LINE)
        LD      (HL),CURSOR
        INC     HL
        LD      (HL),NEWLINE
        INC     HL
        JP      end_work_space_at

; Clears the lower screen, and lets printing go on after its blank row.
        ROUTINE open_lower
        LD      B,(IY+LOW DF_SZ)
        CALL    B_LINES
        SET     IN_LOWER,(IY+LOW FLAGS)
        LD      A,NEWLINE
        RST     10H
        RET

        ROUTINE show_edit_line
        RES     RUNNING,(IY+LOW FLAGS)
        CALL    find_cursor
        CALL    open_lower
        LD      HL,(E_LINE)
        JP      list_text

; Sets LETTER_MODE by the nearest keyword on the cursor's left.
; Out: HL the cursor. Keeps C.
        ROUTINE find_cursor
        LD      HL,(E_LINE)
        DEC     HL
        BIT     IN_INPUT,(IY+LOW FLAGX)
        JR      NZ,.letters
.keywords:
        RES     LETTER_MODE,(IY+LOW FLAGS)
.next:  INC     HL
        LD      A,(HL)
        CP      CURSOR
        RET     Z
        CP      T_THEN
        JR      Z,.keywords
        BIT     6,A
        JR      Z,.next
.letters:
        SET     LETTER_MODE,(IY+LOW FLAGS)
        JR      .next

; Takes the hidden numbers out of the edit line.
        ROUTINE strip_numbers
        LD      HL,(E_LINE)
.next:  LD      DE,(STKBOT)
        DEC     DE
        CALL    difference
        RET     NC
        EX      DE,HL
        LD      A,(HL)
        CP      HIDDEN_NUMBER
        INC     HL
        JR      NZ,.next
        DEC     HL
        LD      BC,1 + NUMBER_SIZE
        CALL    RECLAIM_2
        JR      .next

; In: as from DECODE.
        ROUTINE take_key
        PUSH    HL
        CALL    find_cursor
        EX      (SP),HL
        LD      A,E
        CALL    key_meaning
        LD      C,A
        SUB     K_UP
        CP      K_FUNCTION - K_UP + 1
        JR      NC,.insert
        LD      HL,.routines
        CALL    word_from
        POP     HL
        PUSH    DE
        RET
.insert:
        LD      A,C
        POP     HL
        JP      ADD_CHAR
; Each of them gets the cursor's address in HL.
.routines:
        DW      line_up, line_down, cursor_left, cursor_right, switch_graphics
        DW      fetch_line, enter_line, rub_out, nothing, switch_function

        ROUTINE switch_graphics
        LD      A,(MODE)
        XOR     GRAPHICS_MODE
        LD      (MODE),A
        RET

        ROUTINE switch_function
        INC     (IY+LOW MODE)
        RET

        ROUTINE cursor_right
        LD      D,H
        LD      E,L
        INC     HL
        LD      A,(HL)
        CP      NEWLINE
        RET     Z
swap_with_cursor:
        LD      A,(HL)
        LD      (DE),A
        LD      (HL),CURSOR
        RET
cursor_left:
        CALL    left_of_cursor
        JR      swap_with_cursor
rub_out:
        CALL    left_of_cursor
remove_character:
        LD      BC,1
        JP      RECLAIM_2

; At the line's start it returns to its caller's caller.
; Out: DE the cursor, HL one less.
left_of_cursor:
        LD      D,H
        LD      E,L
        LD      BC,(E_LINE)
        OR      A
        SBC     HL,BC
        POP     HL
        RET     Z
        PUSH    HL
        LD      H,D
        LD      L,E
        DEC     HL
        RET

; ENTER. X_PTR keeps the cursor's place while the check puts in hidden numbers.
        ROUTINE enter_line
        POP     DE              ; back to the editor's own depth
        LD      (X_PTR),HL
        CALL    remove_character
        CALL    check_line
        CALL    took_error
        JP      Z,line_is_good
refuse_line:
        CP      4               ; for want of memory, the screen gives up its own
        CALL    Z,CLS
        CALL    strip_numbers
        LD      HL,(X_PTR)
        LD      BC,1
        CALL    room_untested
        EX      DE,HL
        LD      (HL),CURSOR
        RST     18H
        LD      (X_PTR),HL
        JP      edit

        ROUTINE check_line
        RES     RUNNING,(IY+LOW FLAGS)
        BIT     IN_INPUT,(IY+LOW FLAGX)
        JR      NZ,.answer
        CALL    line_number
        JP      statement
.answer:
        CALL    start_of_line
        CP      T_STOP
        RET     Z
        CALL    value_for_target
        JP      expect_end

; Out: as from RST 18H.
        ROUTINE start_of_line
        LD      HL,(E_LINE)
        JP      char_from

; Out: BC the number at the start of the edit line, or 0; CH_ADD after it.
        ROUTINE line_number
        CALL    start_of_line
        CALL    INT_TO_FP
        CALL    FP_TO_BC
        LD      HL,-10000
        JR      C,.wrong
        ADD     HL,BC
        RET     NC
.wrong: JP      nonsense

        ROUTINE line_is_good
        BIT     IN_INPUT,(IY+LOW FLAGX)
        JP      NZ,take_answer
        CALL    line_number
        LD      A,B
        OR      C
        JR      Z,.command
        CALL    store_line
        CALL    took_error
        JP      NZ,refuse_line
.list:  JP      list_and_edit
.command:
        RST     18H
        CP      NEWLINE
        JR      Z,.list
        LD      (IY+LOW DF_SZ),2
        LD      HL,(D_FILE)
        LD      (NXTLIN),HL
        LD      HL,COMMAND_LINE
        LD      (PPC),HL
        CALL    CLS
        JP      run_statement

; The INPUT statement.
        ROUTINE do_input
        CALL    take_target
        CALL    finish_check
        LD      A,(PPC + 1)
        INC     A
        JR      NZ,.in_program
        REPORT  "8"
.in_program:
        POP     HL              ; down to the editor's depth
        LD      HL,(S_POSN)
        LD      (T_ADDR),HL
        SET     IN_INPUT,(IY+LOW FLAGX)
        CALL    new_edit_line
        BIT     NUMERIC,(IY+LOW FLAGX)
        CALL    Z,add_quotes
        JP      edit

        ROUTINE add_quotes
        LD      HL,(E_LINE)
        LD      BC,2
        CALL    room_untested
        EX      DE,HL
        LD      (HL),CURSOR
        DEC     HL
        LD      (HL),QUOTE
        INC     HL
        INC     HL
        LD      (HL),QUOTE
        RET

        ROUTINE take_answer
        LD      HL,END_STATEMENT
        PUSH    HL
        RES     IN_INPUT,(IY+LOW FLAGX)
        LD      B,(IY+LOW DF_SZ)
        CALL    B_LINES
        LD      (IY+LOW DF_SZ),2
        LD      BC,(T_ADDR)
        CALL    set_position
        SET     RUNNING,(IY+LOW FLAGS)
        CALL    start_of_line
        CP      T_STOP
        JP      Z,broken_off
        CALL    value_for_target
        JP      assign
