; The operations on strings. What they make lies in the work space.

; Copies the BC bytes at DE to the work space.  Out: DE the copy. Keeps BC.
        ROUTINE copy_to_work_space
        PUSH    DE
        RST     30H
        POP     HL
        PUSH    DE
        PUSH    BC
        CALL    copy_any
        POP     BC
        POP     DE
        RET

; The second copy lies right after the first.
        ROUTINE join
        CALL    STK_FETCH
        PUSH    DE
        PUSH    BC
        CALL    STK_FETCH
        CALL    copy_to_work_space
        POP     BC
        POP     HL
        PUSH    DE
        EX      DE,HL
        CALL    copy_to_work_space
        POP     DE
        LD      HL,(STKBOT)
        CALL    difference
        EX      DE,HL
        JP      STK_STORE

        SECTION str AT 1BD5H
number_as_string:
        CALL    number_text
        CALL    copy_to_work_space
        JP      STK_STORE

        ROUTINE character
        CALL    find_byte
        LD      C,1
        RST     30H
        LD      (DE),A
        JP      STK_STORE

        ROUTINE first_code
        CALL    STK_FETCH
        LD      A,B
        OR      C
        JR      Z,.code
        LD      A,(DE)
.code:  JP      STACK_A

        ROUTINE length
        CALL    STK_FETCH
        JP      STACK_BC

; VAL makes a line of the text, checks it, and runs it.
        ROUTINE value_of_text
        LD      HL,(CH_ADD)
        PUSH    HL
        CALL    STK_FETCH
        INC     BC
        CALL    copy_to_work_space
        LD      HL,(STKBOT)
        DEC     HL
        LD      (HL),NEWLINE
        PUSH    DE
        LD      (CH_ADD),DE
        RES     RUNNING,(IY+LOW FLAGS)
        CALL    NUMBER_EXPRESSION
        CALL    expect_end
        SET     RUNNING,(IY+LOW FLAGS)
        POP     HL
        LD      (CH_ADD),HL
        CALL    SCANNING
        POP     HL
        LD      (CH_ADD),HL
        RET
