; The statements that steer, and PRINT.

GOSUB_BOTTOM    EQU 3EH         ; the high byte of what lies under the first GOSUB

        ROUTINE do_run
        CALL    do_clear
        JR      do_goto

do_gosub:
        POP     DE
        LD      HL,(PPC)
        INC     HL
        PUSH    HL
        PUSH    DE
        LD      (ERR_SP),SP
        CALL    do_goto
        JP      test_margin

do_return:
        POP     DE
        POP     BC
        LD      A,B
        CP      GOSUB_BOTTOM
        JR      NZ,.back
        PUSH    BC
        PUSH    DE
        REPORT  "7"
.back:  PUSH    DE
        LD      (ERR_SP),SP
        JR      do_goto

do_cont:
        LD      BC,(OLDPPC)
do_goto:
        LD      H,B
        LD      L,C
        CALL    LINE_ADDR
        LD      (NXTLIN),HL
        RET

        ROUTINE do_if
        CALL    NUMBER_EXPRESSION
        LD      C,T_THEN
        CALL    expect
        CALL    is_running
        JR      Z,.then
        DAWDLE  600
        CALL    STK_FETCH
        OR      A
        RET     Z
.then:  JP      statement

        ROUTINE do_rand
        LD      A,B
        OR      C
        JR      NZ,.seed
        LD      BC,(FRAMES)
.seed:  LD      (SEED),BC
        RET

        ROUTINE do_poke
        CALL    STK_TO_A
        DEC     C
        JR      Z,.poke
        NEG
.poke:  PUSH    AF
        CALL    FIND_INT
        POP     AF
        LD      (BC),A
        RET

; Reads the name of a loop's variable.  Out: as from LOOK_VARS.
        ROUTINE loop_variable
        CALL    LOOK_VARS
        LD      A,C
        AND     KIND_BITS
        CP      NUMBER_KIND
        RET     Z
        REPORT  "C"

        ROUTINE do_for
        CALL    loop_variable
        LD      (IY+LOW STRLEN),C
        LD      C,CHAR("=")
        CALL    expect
        CALL    NUMBER_EXPRESSION
        LD      C,T_TO
        CALL    expect
        CALL    NUMBER_EXPRESSION
        CP      T_STEP
        JR      Z,.step
        CALL    finish_check
        RST     28H
        DB      C_ONE, C_END
        JR      .set_up
.step:  RST     20H
        CALL    NUMBER_EXPRESSION
        CALL    finish_check
.set_up:
        DAWDLE  9300
        LD      C,(IY+LOW STRLEN)
        LD      B,1
        CALL    find_variable
        LD      A,C
        LD      BC,FOR_SIZE
        JR      C,.grow
        BIT     7,(HL)
        JR      NZ,.fill
        LD      C,FOR_SIZE - 1 - NUMBER_SIZE
.grow:  CALL    MAKE_ROOM
        INC     HL
.fill:  OR      FOR_KIND
        LD      (HL),A
        INC     HL
        LD      (MEM),HL
        EX      DE,HL
        LD      HL,(STKBOT)
        LD      BC,3 * NUMBER_SIZE
        LDIR
        EX      DE,HL
        DEC     HL
        LD      BC,(PPC)
        INC     BC
        CALL    put_word_after
        CALL    loop_is_over
        RET     Z

; Goes on after the next line that starts with NEXT and the letter in STRLEN.
skip_loop:
        LD      HL,(NXTLIN)
        LD      A,(HL)
        CP      NO_LINE
        RET     NC
        CALL    NEXT_ONE
        LD      (NXTLIN),DE
        LD      BC,4            ; past the number and the length
        ADD     HL,BC
        CALL    char_from
        CP      T_NEXT
        JR      NZ,skip_loop
        RST     20H
        XOR     (IY+LOW STRLEN)
        AND     LOW ~KIND_BITS
        JR      NZ,skip_loop
        RET

; Tells whether a loop's value has passed its limit, in the direction of its step.
; In: memories 0, 1 and 2 are the value, the limit and the step.  Out: NZ if it has.
        ROUTINE loop_is_over
        RST     28H
        DB      C_FETCH + 0, C_FETCH + 1, C_END
        LD      HL,(MEM)
        LD      DE,2 * NUMBER_SIZE + 1  ; to the step's sign
        ADD     HL,DE
        BIT     7,(HL)
        LD      A,C_GREATER
        JR      Z,.compare
        INC     A               ; the next code is "less"
.compare:
        CALL    do_code
        CALL    STK_FETCH
        OR      A
        RET

        ROUTINE do_next
        CALL    loop_variable
        EX      DE,HL
        CALL    finish_check
        LD      A,(DE)
        CP      END_OF_VARS
        JP      Z,no_variable
        JR      NC,.step
        REPORT  "1"
.step:  INC     DE
        LD      (MEM),DE
        RST     28H
        DB      C_FETCH + 0, C_FETCH + 2, C_ADD, C_STORE + 0, C_DELETE, C_END
        CALL    loop_is_over
        RET     NZ
        LD      HL,(MEM)
        LD      DE,3 * NUMBER_SIZE
        ADD     HL,DE
        CALL    take_word
        JP      do_goto

        ROUTINE do_lprint
        SET     TO_PRINTER,(IY+LOW FLAGS)
do_print:
        RST     18H
        CP      NEWLINE
        JR      Z,.new_line
.next:  CALL    is_separator
        CALL    NZ,print_item
        RST     18H
        CALL    is_separator
        JR      NZ,.new_line
        CP      CHAR(",")
        CALL    Z,.comma
        RST     20H
        CP      NEWLINE
        JR      NZ,.next
        RET
.new_line:
        CALL    finish_check
        LD      A,NEWLINE
        RST     10H
        RET
.comma: CALL    only_if_running
        JP      comma

; Out: Z if A is a comma or a semicolon.
        ROUTINE is_separator
        CP      CHAR(",")
        RET     Z
        CP      CHAR(";")
        RET

; In: A its first character.
        ROUTINE print_item
        CP      T_AT
        JR      Z,.at
        CP      T_TAB
        JR      Z,.tab
        CALL    SCANNING
        CALL    only_if_running
        BIT     NUMERIC,(IY+LOW FLAGS)
        JP      NZ,PRINT_FP
        CALL    STK_FETCH
        JP      PRINT_STRING
.at:    RST     20H
        CALL    two_numbers
        CALL    only_if_running
        CALL    STK_TO_BC
        LD      C,B
        LD      B,A
        JP      PRINT_AT
.tab:   RST     20H
        CALL    NUMBER_EXPRESSION
        CALL    only_if_running
        CALL    find_byte
        JP      tab
