; Running lines, ending with a report, and finding a statement's routine.

; The call's return address is the word at ERR_SP, so errors come back here too.
        SECTION running AT 0673H
run_statement:
        CALL    LINE_RUN
END_STATEMENT:
        LD      A,(ERR_NR)
        INC     A
        JR      NZ,END_RUN
        CALL    empty_work_space
        LD      HL,(NXTLIN)
        CALL    number_of_line
        JR      NC,END_RUN
        LD      (PPC),DE
        INC     HL
        CALL    take_word
        LD      (CH_ADD),HL
        ADD     HL,BC
        LD      (NXTLIN),HL
        DAWDLE  400
        CALL    BREAK_1
        JR      C,run_statement
        LD      (IY+LOW ERR_NR),CHAR("D") - DIGIT_0 - 1
        JR      END_RUN

; Shows the report for ERR_NR and PPC, and goes on in the editor. It stays on the
; machine stack that it finds, as ERR_SP may point into a program's own code.
        SECTION reporting AT 06B5H
END_RUN:
        BIT     7,(IY+LOW PR_CC)
        CALL    Z,send_buffer
        CALL    show_report
        JP      edit_next_key

; Writes the report over the start of the bottom row, and notes the line for CONT.
; It clears nothing, since programs draw in the lower screen too.
show_report:
        XOR     A
        LD      (FLAGX),A
        LD      (MODE),A
        CALL    NEW_EDIT_LINE
        LD      (IY+LOW FLAGS),1 << RUNNING | 1 << IN_LOWER
        LD      B,1             ; the bottom row, as S_POSN counts
        CALL    start_of_row
        LD      A,(ERR_NR)
        INC     A
        PUSH    AF
        CALL    OUT_CODE
        LD      A,CHAR("/")
        RST     10H
        LD      HL,(PPC)
        LD      BC,0
        POP     AF
        BIT     7,H
        JR      NZ,.number      ; a command leaves CONT as it was
        LD      B,H
        LD      C,L
        OR      A
        JR      Z,.number
        CP      9
        JR      NZ,.again_at
        INC     HL
.again_at:
        LD      (OLDPPC),HL
.number:
        JP      OUT_NUM

        ORG     02F4H
empty_name:
        REPORT  "F"
        ORG     03A6H
broken_off:
        REPORT  "D"
        ORG     0CDCH
do_stop:
        REPORT  "9"

; Carries out the statement at CH_ADD.
        SECTION one_statement AT 0CC1H
LINE_RUN:
        LD      HL,ERR_NR
        LD      (HL),0FFH
        INC     HL
        LD      A,(HL)
        AND     1 << NO_SPACE
        LD      (IY+LOW X_PTR + 1),A    ; which now points to no text
        OR      1 << RUNNING
        LD      (HL),A
        LD      (IY+LOW T_ADDR),PLOTS
        CALL    SET_MEM
        JP      statement

; What a statement takes, as added to its routine's address. Those with operands
; of their own end their check themselves. A whole number comes in BC.
TAKES_OWN       EQU 0 << 13
TAKES_NOTHING   EQU 1 << 13
TAKES_STRING    EQU 2 << 13
TAKES_PAIR      EQU 3 << 13
TAKES_WHOLE     EQU 4 << 13
MAY_TAKE_WHOLE  EQU 5 << 13

; Checks or runs the statement at CH_ADD, as RUNNING says.
        ROUTINE statement
        RST     18H
        CP      NEWLINE
        RET     Z
        LD      B,A
        RST     20H
        LD      A,B
        SUB     T_LPRINT
        JR      C,nonsense
        LD      HL,statements
        CALL    word_from
        LD      A,D
        AND     1FH
        LD      H,A
        LD      L,E
        PUSH    HL
        XOR     D
        RET     Z
        RLCA
        RLCA
        RLCA
        LD      B,A
        DJNZ    .not_nothing
        JR      finish_check
.not_nothing:
        DJNZ    .not_string
        CALL    string_expression
        JR      finish_check
.not_string:
        DJNZ    .not_pair
        CALL    two_numbers
        JR      finish_check
.not_pair:
        LD      C,0
        DJNZ    .optional
.whole: CALL    whole_expression
        JR      finish_check
.optional:
        DEC     B
        RST     18H
        CP      NEWLINE
        JR      NZ,.whole

; While checking, the line must end here, and it returns to its caller's caller.
; Keeps BC and DE.
finish_check:
        BIT     RUNNING,(IY+LOW FLAGS)
        RET     NZ
        POP     HL
expect_end:
        RST     18H
        CP      NEWLINE
        RET     Z
nonsense:
        REPORT  "C"

; Out: Z while checking. Keeps all but F. The call is a byte shorter than the test.
        ROUTINE is_running
        BIT     RUNNING,(IY+LOW FLAGS)
        RET

; While checking, it returns to its caller's caller. Keeps all but F.
        ROUTINE only_if_running
        BIT     RUNNING,(IY+LOW FLAGS)
        RET     NZ
        INC     SP
        INC     SP
        RET

; The character in C must come next, and is passed.  Out: as from RST 20H.
        ROUTINE expect_bracket
        LD      C,CHAR(")")
expect: RST     18H
        CP      C
        JP      Z,NEXT_CHAR
        REPORT  "C"

; In the order of their codes, from E1.
        ROUTINE statements
        DW      do_lprint + TAKES_OWN, do_llist + MAY_TAKE_WHOLE, do_stop + TAKES_NOTHING
        DW      SLOW + TAKES_NOTHING, FAST + TAKES_NOTHING, do_new + TAKES_NOTHING
        DW      SCROLL + TAKES_NOTHING, do_cont + TAKES_NOTHING, do_dim + TAKES_OWN
        DW      nothing + TAKES_OWN, do_for + TAKES_OWN, do_goto + TAKES_WHOLE
        DW      do_gosub + TAKES_WHOLE, do_input + TAKES_OWN, do_load + TAKES_STRING
        DW      do_list + MAY_TAKE_WHOLE, do_let + TAKES_OWN, PAUSE + TAKES_WHOLE
        DW      do_next + TAKES_OWN, do_poke + TAKES_PAIR, do_print + TAKES_OWN
        DW      do_plot + TAKES_PAIR, do_run + MAY_TAKE_WHOLE, do_save + TAKES_STRING
        DW      do_rand + MAY_TAKE_WHOLE, do_if + TAKES_OWN, CLS + TAKES_NOTHING
        DW      do_unplot + TAKES_PAIR, do_clear + TAKES_NOTHING
        DW      do_return + TAKES_NOTHING, COPY + TAKES_NOTHING
