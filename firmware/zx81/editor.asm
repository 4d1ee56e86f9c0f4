; The editor, for program lines, commands and INPUT.
;
; An error returns through the word that ERR_SP points at. The editor runs with SP
; just above that word. So whatever it calls comes back to it on an error too, with
; the report in ERR_NR. That is how it learns of a full screen or a faulty line.

; Two words that nothing else needs meanwhile. Some programs keep code in the
; calculator's memories, so only INPUT borrows those.
kept_err_sp     EQU T_ADDR
kept_position   EQU MEMBOT      ; S_POSN, while INPUT prints in the lower screen

        SECTION editing
list_and_edit:
        CALL    NEW_EDIT_LINE
        LD      (IY+LOW X_PTR + 1),0    ; no syntax marker
; Lists so that the current line is on the screen.
list_again:
        CALL    SLOW_IF_WANTED
        CALL    catch_errors
        CALL    list_page
        CALL    end_catching
        JR      Z,edit
        CALL    move_top
        JR      C,list_again

edit:   CALL    catch_errors
        CALL    show_edit_line
        CALL    end_catching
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

; A program may have left ERR_SP pointing into its own code. The errors that the
; editor counts on must not go there, so this points ERR_SP at the place where the
; caller's next CALL will put its return address. Changes: HL.
        ROUTINE catch_errors
        LD      HL,(ERR_SP)
        LD      (kept_err_sp),HL
        LD      (ERR_SP),SP
        RET

; Puts ERR_SP back as catch_errors found it, and goes on as took_error.
        ROUTINE end_catching
        LD      HL,(kept_err_sp)
        LD      (ERR_SP),HL
; Out: NZ if there was an error, which it forgets; A its report. Changes: HL.
took_error:
        LD      HL,ERR_NR
        LD      A,(HL)
        LD      (HL),0FFH
        INC     A
        RET

; Clears the lower screen, and lets printing go on after its blank row.
        ROUTINE open_lower
        CALL    clear_lower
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
        CALL    is_input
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
        CALL    catch_errors
        CALL    check_line
        LD      A,(ERR_NR)
        CP      OUT_OF_MEMORY - 1
        CALL    Z,check_again
        CALL    end_catching
        JR      Z,line_is_good
; Gives the line back to the editor, with its cursor, and the marker at CH_ADD.
refuse_line:
        CALL    strip_numbers
        LD      HL,(X_PTR)
        LD      BC,1
        CALL    room_untested
        EX      DE,HL
        LD      (HL),CURSOR
        LD      HL,(CH_ADD)
        CALL    POINT_AT        ; at the same place, the cursor comes before the marker
        RST     18H
        LD      (X_PTR),HL
        CALL    is_input
        JP      Z,list_again
        JP      edit            ; the program's question stays on the screen

; With little RAM, the screen may hold the memory that the check needs. This takes
; it back, and goes on as check_line.
check_again:
        CALL    took_error
        CALL    strip_numbers
        CALL    CLS
; Takes the edit line off the screen, which shows at once that ENTER has been taken.
; Then it checks the line, and puts a hidden number after each literal.
check_line:
        CALL    clear_lower
        RES     RUNNING,(IY+LOW FLAGS)
        CALL    is_input
        JR      NZ,.answer
        CALL    line_number
        JP      statement
.answer:
        CALL    start_of_line
        CP      T_STOP
        RET     Z
        CALL    value_for_target
        JP      expect_end

; These two go on reading at the start of the edit line, and at HL.
; Out: as from RST 18H.
start_of_line:
        LD      HL,(E_LINE)
char_from:
        LD      (CH_ADD),HL
        RST     18H
        RET

; Out: BC the number at the start of the edit line, or 0; CH_ADD after it.
line_number:
        CALL    start_of_line
        CALL    INT_TO_FP
        CALL    FP_TO_BC
        LD      HL,-10000
        JR      C,.wrong
        ADD     HL,BC
        RET     NC
.wrong: REPORT  "C"

; Hands a checked line on: to INPUT, into the program, or to be run as a command.
line_is_good:
        CALL    is_input
        JP      NZ,take_answer
        CALL    line_number
        LD      A,B
        OR      C
        JR      Z,.command
        CALL    store_line
        CALL    took_error
        JR      NZ,refuse_line
.list:  JP      list_and_edit
.command:
        RST     18H
        CP      NEWLINE
        JR      Z,.list
        LD      (IY+LOW DF_SZ),LOWER_ROWS
        LD      HL,(D_FILE)     ; no line comes after a command
        LD      (NXTLIN),HL
        LD      HL,COMMAND_LINE
        LD      (PPC),HL
        CP      T_COPY          ; which would have nothing left to print
        CALL    NZ,CLS
        JP      run_statement

; Out: NZ if the edit line is an answer to INPUT. Keeps all but F.
        ROUTINE is_input
        BIT     IN_INPUT,(IY+LOW FLAGX)
        RET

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
        LD      (kept_position),HL
        SET     IN_INPUT,(IY+LOW FLAGX)
        CALL    NEW_EDIT_LINE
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
        LD      (IY+LOW DF_SZ),LOWER_ROWS
        LD      BC,(kept_position)
        CALL    set_position
        SET     RUNNING,(IY+LOW FLAGS)
        CALL    start_of_line
        CP      T_STOP
        JP      Z,broken_off
        CALL    value_for_target
        JP      assign
