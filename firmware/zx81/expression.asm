; Expressions. One descent both checks and runs them: while checking it stacks
; nothing, and puts a hidden number after each literal.

; Each of these reads an expression at CH_ADD, and stacks its value.
; Out: FLAGS bit NUMERIC for its type; A and HL as from RST 18H.
        SECTION typed_expressions AT 0D8AH
two_numbers:
        CALL    NUMBER_EXPRESSION
        LD      C,CHAR(",")
        CALL    expect
NUMBER_EXPRESSION:
        CALL    SCANNING
expect_number:
        BIT     NUMERIC,(IY+LOW FLAGS)
        RET     NZ
        REPORT  "C"
        ASSERT  NUMBER_EXPRESSION = 0D92H

; Reads an expression of the type that LET's or INPUT's target has.
        ROUTINE value_for_target
        BIT     NUMERIC,(IY+LOW FLAGX)
        JP      NZ,NUMBER_EXPRESSION
string_expression:
        CALL    SCANNING
        BIT     NUMERIC,(IY+LOW FLAGS)
        RET     Z
        REPORT  "C"

; These two give the value in BC instead. The first starts one character on.
        ROUTINE next_whole_expression
        RST     20H
whole_expression:
        CALL    NUMBER_EXPRESSION
        CALL    only_if_running
        JP      FIND_INT

FUNCTION_PRIORITY EQU 11
MINUS_PRIORITY  EQU 9
NOT_PRIORITY    EQU 4

        SECTION expressions AT 0F55H
SCANNING:
        LD      B,0
; Reads an operand, and then each operator with a priority above B.
scan_above:
        PUSH    BC
        CALL    operand
.more:  POP     BC
        RST     18H
        SUB     CHAR(">")
        CP      SIGN_OPERATORS
        JR      C,.found
        SUB     T_POWER - CHAR(">")
        CP      T_THEN - T_POWER
        JP      NC,GET_CHAR
        ADD     A,SIGN_OPERATORS
.found: LD      HL,operators
        CALL    word_from
        LD      A,B
        CP      D
        JP      NC,GET_CHAR
        BIT     NUMERIC,(IY+LOW FLAGS)
        JR      NZ,.operator
        LD      A,E
        ADD     A,C_STRING_AND - C_AND
        CP      C_STRING_AND
        JP      C,nonsense
        LD      E,A
.operator:
        LD      C,E
        PUSH    BC
        RST     20H
        LD      B,D
        CALL    scan_above
        POP     BC
        PUSH    BC
        CALL    apply
        JR      .more

; Code and priority of > < = + - * and /, and then of ** OR AND <= >= and <>.
SIGN_OPERATORS  EQU 7
        ROUTINE operators
        DB      C_GREATER, 5, C_GREATER + 1, 5, C_GREATER + 2, 5
        DB      C_ADD, 6, C_SUBTRACT, 6, C_MULTIPLY, 8, C_DIVIDE, 8
        DB      C_POWER, 10, C_AND - 1, 2, C_AND, 3, C_AND + 1, 5, C_AND + 2, 5, C_AND + 3, 5

; Checks the type of the last operand, carries out the code in C, and notes the
; type of its result.
        ROUTINE apply
        LD      A,C
        CP      C_NEGATE
        JR      Z,.takes_number
        SUB     C_STRING_AND + 1
        CP      C_LEN - C_STRING_AND
        JR      NC,.takes_number
        BIT     NUMERIC,(IY+LOW FLAGS)
        JP      NZ,nonsense
        JR      .typed
.takes_number:
        CALL    expect_number
.typed: BIT     RUNNING,(IY+LOW FLAGS)
        JR      Z,.result
        PUSH    BC
        LD      A,C
        CALL    do_code
        POP     BC
.result:
        LD      A,C
        CP      C_STRING_AND
        JR      Z,is_string
        CP      C_JOIN
        JR      Z,is_string
        SUB     C_STR
        CP      2
        JR      NC,is_number
is_string:
        RES     NUMERIC,(IY+LOW FLAGS)
        RET
is_number:
        SET     NUMERIC,(IY+LOW FLAGS)
        RET

        ROUTINE operand
        CALL    test_margin
        RST     18H
        CALL    is_letter
        JP      C,variable_operand
        CP      CHAR(".")       ; which the digits follow
        JR      C,.other
        CP      LETTER_A
        JP      C,number_operand
.other: CP      QUOTE
        JP      Z,string_operand
        CP      CHAR("(")
        JR      Z,.bracket
        LD      BC,MINUS_PRIORITY << 8 | C_NEGATE
        CP      CHAR("-")
        JR      Z,.prefix
        SUB     T_RND
        CP      3
        JR      C,bare_function
        SUB     T_CODE - T_RND
        CP      T_NOT - T_CODE + 1
        JP      NC,nonsense
        ADD     A,C_CODE
        LD      C,A
        LD      B,FUNCTION_PRIORITY
        CP      C_NOT
        JR      NZ,.prefix
        LD      B,NOT_PRIORITY
.prefix:
        RST     20H
        PUSH    BC
        CALL    scan_above
        POP     BC
        JP      apply
.bracket:
        RST     20H
        CALL    SCANNING
        CALL    expect_bracket
        JP      any_slices

; RND, INKEY$ and PI. In: A from 0 to 2.
bare_function:
        LD      B,A
        RST     20H
        DJNZ    .number
        CALL    is_string
        CALL    is_running
        CALL    NZ,stack_key
        JP      any_slices
.number:
        CALL    is_number
        CALL    only_if_running
        INC     B
        JR      Z,stack_random
        RST     28H
        DB      C_HALF_PI, C_END
        INC     (HL)            ; its exponent
        RET

; The key's character is taken where it lies in the table.
stack_key:
        CALL    KEYBOARD
        LD      B,H
        LD      C,L
        CALL    DECODE
        EX      DE,HL
        LD      BC,0
        RL      C
        JP      STK_STORE

; SEED + 1 is multiplied by 75, by adding, modulo 65537.
stack_random:
        LD      HL,(SEED)
        LD      D,H
        LD      E,L
        LD      B,74
.add:   SCF
        ADC     HL,DE
        JR      NC,.added
        DEC     HL
.added: DJNZ    .add
        DAWDLE  33000
        LD      (SEED),HL
        LD      B,H
        LD      C,L
        CALL    STACK_BC
        LD      A,(HL)
        SUB     16              ; divides by 65536
        RET     C
        LD      (HL),A
        RET

; A literal. A run takes its hidden number, which the check has put there.
number_operand:
        CALL    is_number
        BIT     RUNNING,(IY+LOW FLAGS)
        JR      Z,.check
        LD      A,HIDDEN_NUMBER
        LD      B,A
        CPIR
        CALL    push_entry
        LD      (CH_ADD),HL
        RET
.check: CALL    DEC_TO_FP
        RST     18H
        LD      BC,1 + NUMBER_SIZE
        CALL    MAKE_ROOM
        INC     HL
        LD      (HL),HIDDEN_NUMBER
        INC     HL
        CALL    pop_number_to
        LD      (CH_ADD),DE
        RET

; In: HL the opening quote.
string_operand:
        INC     HL
        LD      D,H
        LD      E,L
.next:  LD      (CH_ADD),HL
        LD      A,(HL)
        CP      NEWLINE
        JP      Z,nonsense
        CP      QUOTE
        INC     HL
        JR      NZ,.next
        LD      (CH_ADD),HL
        DEC     HL
        CALL    difference
        EX      DE,HL
        CALL    is_string
        CALL    is_running
        CALL    NZ,STK_STORE
        JP      any_slices

; Out: carry if A is one. Keeps A.
        ROUTINE is_letter
        CP      LETTER_A
        JR      up_to_z
is_alphanumeric:
        CP      DIGIT_0
up_to_z:
        CCF
        RET     NC
        CP      CHAR("Z") + 1
        RET
