; The calculator: RST 28H, and the codes that follow it.
;
; An entry on its stack has five bytes. To compute, it goes WIDE: the operands get
; a sixth byte, all the work is done on 40 bits, and only the result is rounded. So
; + - * and / round correctly, and the functions lose next to nothing. While it is
; wide, every entry that it stacks and every memory has six bytes.

C_JUMP_IF       EQU 00H         ; a jump's distance counts from its own address
C_EXCHANGE      EQU 01H
C_DELETE        EQU 02H
C_SUBTRACT      EQU 03H
C_MULTIPLY      EQU 04H
C_DIVIDE        EQU 05H
C_POWER         EQU 06H
C_AND           EQU 08H
C_GREATER       EQU 0CH
C_ADD           EQU 0FH
C_STRING_AND    EQU 10H
C_JOIN          EQU 17H
C_NEGATE        EQU 18H
C_CODE          EQU 19H
C_LEN           EQU 1BH
C_SIN           EQU 1CH
C_COS           EQU 1DH
C_ASN           EQU 1FH
C_ATN           EQU 21H
C_LN            EQU 22H
C_EXP           EQU 23H
C_INT           EQU 24H
C_SQR           EQU 25H
C_SGN           EQU 26H
C_ABS           EQU 27H
C_STR           EQU 2AH
C_NOT           EQU 2CH
C_DUPLICATE     EQU 2DH
C_JUMP          EQU 2FH
C_LITERAL       EQU 30H
C_LOOP          EQU 31H
C_BELOW_ZERO    EQU 32H
C_ABOVE_ZERO    EQU 33H
C_END           EQU 34H
C_TRUNCATE      EQU 36H
; These are this ROM's own.
C_RETURN        EQU 39H         ; C_END and a RET
C_POLYNOMIAL    EQU 3AH
C_RATIO         EQU 3BH
C_ODD_SERIES    EQU 3CH
C_REDUCE        EQU 3DH
C_SCALE         EQU 3EH
C_READ_NUMBER   EQU 3FH
C_DIGITS        EQU 40H
FIRST_GROUP     EQU 41H         ; the place in the table of the codes from 80H

C_ZERO          EQU 0A0H
C_ONE           EQU 0A1H
C_HALF          EQU 0A2H
C_HALF_PI       EQU 0A3H
C_TEN           EQU 0A4H
C_LN_2          EQU 0A5H
C_STORE         EQU 0C0H
C_FETCH         EQU 0E0H

; For the jumps. BRANCH C_LOOP, NEXT just counts BERG down.
BRANCH  MACRO   code, target
        DB      code, LOW (target - $ - 1)
        ENDM

        ROUTINE calculate
        LD      (IY+LOW BERG),B
; A call to here is an RST 28H that leaves BERG alone, as a caller may be counting.
calculate_on:
        POP     HL
        LD      A,(HL)
        INC     HL
        PUSH    HL
        CALL    do_code
        JR      calculate_on

code_in_berg:
        LD      A,B
; Carries out the code in A. Its routine gets HL the top entry, DE = STKEND, the
; code in A, and BERG in B.
do_code:
        LD      C,A
        OR      A
        JP      P,.look_up
        RLCA
        RLCA
        RLCA
        AND     3
        ADD     A,FIRST_GROUP
.look_up:
        LD      HL,codes
        CALL    word_from
        BIT     7,D
        RES     7,D
        JR      Z,run_code
        BIT     WIDE,(IY+LOW FLAGS)
        JP      Z,run_wide
run_code:
        PUSH    DE
        LD      B,(IY+LOW BERG)
        LD      A,C
; Out: HL the top entry, DE = STKEND. Keeps A, BC and the carry.
top_entry:
        LD      HL,(STKEND)
        LD      D,H
        LD      E,L
entry_before:
        REPT    NUMBER_SIZE
        DEC     HL
        ENDR
        BIT     WIDE,(IY+LOW FLAGS)
        RET     Z
        DEC     HL
        RET

; Widens the operands, of which a code below 10H has two, and rounds the result to
; the nearest, or at a tie to the even.
        ROUTINE run_wide
        EXX
        PUSH    HL
        EXX
        PUSH    DE
        SET     WIDE,(IY+LOW FLAGS)
        LD      HL,(STKEND)
        LD      A,C
        CP      C_STRING_AND
        JR      NC,.widen_top
        PUSH    HL              ; the top entry moves up by a byte,
        LD      D,H
        LD      E,L
        DEC     HL
        LD      BC,NUMBER_SIZE
        LDDR
        XOR     A
        LD      (DE),A          ; which becomes the sixth of the entry under it
        POP     HL
        INC     HL
.widen_top:
        CALL    end_entry
        POP     DE
        CALL    run_code
        EXX
        POP     HL
        EXX
        RES     WIDE,(IY+LOW FLAGS)
        LD      HL,(STKEND)
        DEC     HL
        LD      (STKEND),HL
        LD      C,(HL)
        DEC     HL
        LD      A,(HL)
        RRA
        LD      A,C
        ADC     A,7FH
        RET     NC
        LD      B,3
.carry: INC     (HL)
        RET     NZ
        DEC     HL
        DJNZ    .carry
        INC     (HL)
        LD      A,(HL)
        ADD     A,A
        RET     NZ
        CCF                     ; the carry has reached the sign, which is put back
        RR      (HL)
        RES     6,(HL)
        DEC     HL
        INC     (HL)
        RET     NZ
overflow:
        REPORT  "6"

W               EQU 8000H       ; marks the codes that work wide
        ROUTINE codes
        DW      jump_if, exchange, delete, subtract + W, multiply + W, divide + W
        DW      power + W, logical_or, logical_and
        REPT    6
        DW      compare_numbers
        ENDR
        DW      add + W, logical_and
        REPT    6
        DW      compare_strings
        ENDR
        DW      join, negate, first_code, value_of_text, length
        DW      sine + W, cosine + W, tangent + W, arcsine + W, arccosine + W
        DW      arctangent + W, logarithm + W, exponential + W, floor + W, square_root + W
        DW      sign, absolute, peek, user_routine, number_as_string, character
        DW      logical_not, push_entry, remainder, jump, literal, loop
        DW      below_zero, above_zero, leave, quarter_turns + W, truncate + W
        DW      code_in_berg, times_ten_to
        DW      leave_and_return, polynomial, ratio, odd_series, reduce
        DW      scale + W, read_number + W, to_digits + W
        DW      series, constant, store, fetch

; The routines that steer find the address of the next code under their own return.
        ROUTINE leave_and_return
        POP     BC
leave:  POP     BC
        OR      A
        RET

        ROUTINE jump_if
        LD      (STKEND),HL
        LD      A,(HL)
jump:   OR      A
branch_if_nz:
        POP     DE
        POP     HL
        LD      BC,1
        JR      Z,.on
        LD      C,(HL)
        BIT     7,C
        JR      Z,.on
        DEC     B
.on:    ADD     HL,BC
        PUSH    HL
        PUSH    DE
        RET
loop:   DEC     (IY+LOW BERG)
        JR      branch_if_nz

        ROUTINE literal
        POP     DE
        POP     HL
        PUSH    DE
        CALL    read_literal
        EX      (SP),HL
        JP      (HL)

; Stacks the literal at HL.  Out: HL after it.
        ROUTINE read_literal
        PUSH    HL
        CALL    stack_zero
        EX      DE,HL
        POP     HL
        LD      A,(HL)
        RLCA
        RLCA
        AND     3
        LD      C,A
        INC     C
        LD      A,(HL)
        AND     3FH
        JR      NZ,.exponent
        INC     HL
        LD      A,(HL)
.exponent:
        ADD     A,50H
        LD      (DE),A
        INC     DE
        INC     HL
        LDIR
        RET

; A sum of Chebyshev polynomials, by Clenshaw's rule. The stack has the last partial
; sum, memory 1 the one before, and memory 2 the one before that.
        ROUTINE series
        AND     1FH
        LD      B,A
        RST     28H
        DB      C_DUPLICATE, C_ADD, C_STORE + 0, C_DELETE, C_ZERO, C_STORE + 1, C_END
.term:  POP     DE
        POP     HL
        PUSH    DE
        CALL    read_literal
        EX      (SP),HL
        PUSH    HL
        CALL    calculate_on
        DB      C_FETCH + 1, C_STORE + 2, C_SUBTRACT, C_EXCHANGE, C_STORE + 1
        DB      C_FETCH + 0, C_MULTIPLY, C_ADD, C_END
        DEC     (IY+LOW BERG)
        JR      NZ,.term
        RST     28H
        DB      C_FETCH + 2, C_SUBTRACT, C_RETURN

; z gives c1 z + c2 z^2 + ..., by Horner's rule. The coefficients follow the code as
; literals, the highest first. Every use adds 1 next, so C_ONE ends the list.
; Changes: memory 0.
        ROUTINE polynomial
        RST     28H
        DB      C_STORE + 0, C_DELETE, C_ZERO, C_END
.term:  POP     DE
        POP     HL
        PUSH    DE
        CALL    read_literal
        LD      A,(HL)
        EX      (SP),HL
        PUSH    HL
        PUSH    AF
        CALL    calculate_on
        DB      C_ADD, C_FETCH + 0, C_MULTIPLY, C_END
        POP     AF
        CP      C_ONE
        JR      NZ,.term
        RET

; These two stack the constant and the memory that the code in A names.
        ROUTINE constant
        LD      HL,constants
        LD      BC,NUMBER_SIZE + 1
        CALL    index_entries
        JR      push_entry
fetch:  CALL    memory_address
; Stacks the entry at HL.  Out: HL after it.
push_entry:
        EX      DE,HL
        CALL    test_margin
        CALL    entry_size
        LD      HL,(STKEND)
        EX      DE,HL
        LDIR
        LD      (STKEND),DE
        RET

        ROUTINE constants
        DB      000H, 000H, 000H, 000H, 000H, 000H
        DB      081H, 000H, 000H, 000H, 000H, 000H
        DB      080H, 000H, 000H, 000H, 000H, 000H
        DB      081H, 049H, 00FH, 0DAH, 0A2H, 021H  ; pi / 2
        DB      084H, 020H, 000H, 000H, 000H, 000H
        DB      080H, 031H, 072H, 017H, 0F7H, 0D2H  ; ln 2

        ROUTINE store
        EX      DE,HL
        CALL    memory_address
        EX      DE,HL
        LDIR
        RET

; In: A the code.  Out: HL its memory, BC the size. Keeps DE.
memory_address:
        LD      HL,(MEM)
        CALL    entry_size
index_entries:
        AND     1FH
        RET     Z
.next:  ADD     HL,BC
        DEC     A
        JR      NZ,.next
        RET

        ROUTINE peek
        CALL    FIND_INT
        LD      A,(BC)
        JP      STACK_A

        ROUTINE user_routine
        CALL    FIND_INT
        LD      HL,STACK_BC
        PUSH    HL
        PUSH    BC
        RET
