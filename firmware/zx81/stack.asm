; Entries on the calculator's stack, whole numbers, and truth.
;
; A number is its exponent + 80H, and the mantissa from its high byte, whose top bit
; is the sign. A string is any byte, its address and its length.

; Stacks A, E, D, C and B as a string, and keeps them.
        SECTION storing AT 12C3H
STK_STORE:
        CALL    is_string
stack_entry:
        CALL    TEST_5_SP
store_entry:
        LD      HL,(STKEND)
        IRP     register, A, E, D, C, B
        LD      (HL),register
        INC     HL
        ENDM
; In: HL after an entry's fifth byte.  Out: HL = STKEND.
end_entry:
        BIT     WIDE,(IY+LOW FLAGS)
        JR      Z,.ended
        LD      (HL),0
        INC     HL
.ended: LD      (STKEND),HL
        RET

; Unstacks into A, E, D, C and B.  Out: HL where the entry was.
        SECTION fetching AT 13F8H
STK_FETCH:
        CALL    top_entry
        LD      (STKEND),HL
        PUSH    HL
        LD      A,(HL)
        INC     HL
        LD      E,(HL)
        INC     HL
        LD      D,(HL)
        INC     HL
        CALL    take_word
        POP     HL
        RET

; Keeps A, BC, DE and HL.
        SECTION testing_entry AT 19EBH
TEST_5_SP:
        PUSH    HL
        PUSH    BC
        CALL    test_margin     ; the margin has room for the entry, at this depth
        POP     BC
        POP     HL
        RET

; Copies five bytes from HL to DE, and leaves both after them. Keeps A.
        SECTION moving AT 19F6H
MOVE_FP:
        CALL    TEST_5_SP
        LD      BC,NUMBER_SIZE
        LDIR
        RET

; Out: BC. Keeps all else but F.
        ROUTINE entry_size
        LD      BC,NUMBER_SIZE
        BIT     WIDE,(IY+LOW FLAGS)
        RET     Z
        INC     C
        RET

        ROUTINE delete
        LD      (STKEND),HL
        RET

        ROUTINE exchange
        LD      D,H
        LD      E,L
        CALL    entry_before
        CALL    entry_size
.next:  LD      A,(DE)
        LDI
        DEC     HL
        LD      (HL),A
        INC     HL
        JP      PE,.next
        RET

; These three stack a whole number.  Out: HL its entry, DE = STKEND, B = 0.
        SECTION stacking AT 151CH
stack_zero:
        XOR     A
STACK_A:
        LD      C,A
        LD      B,0
STACK_BC:
        LD      IY,ERR_NR
        LD      H,B
        LD      L,C
        LD      A,H
        OR      L
        JR      Z,.stack
        LD      A,80H + 17
.shift: DEC     A
        ADD     HL,HL
        JR      NC,.shift
        SRL     H
        RR      L
.stack: LD      E,H
        LD      D,L
        LD      BC,0
        CALL    stack_entry
        JP      top_entry

; Unstacks a number, and rounds its size; a half goes up.
; Out: BC that, A = C; carry if it is above 65535; NZ if it is negative.
        SECTION rounding AT 158AH
FP_TO_BC:
        CALL    STK_FETCH
        LD      H,E
        LD      L,D
        SET     7,H
        SUB     80H + 17
        CCF
        JR      C,.done
        CPL                     ; the bits of HL that are a fraction
        CP      17
        JR      C,.shifts
        LD      A,17
.shifts:
        LD      B,A
        INC     B
        RL      C
        JR      .count
.shift: SRL     H
        RR      L
.count: DJNZ    .shift
        LD      C,B
        ADC     HL,BC
.done:  LD      B,H
        LD      C,L
        LD      A,C
        BIT     7,E
        RET

; The same, with carry above 255.
        SECTION rounding_byte AT 15CDH
FP_TO_A:
        CALL    FP_TO_BC
        RET     C
        XOR     A
        CP      B
        LD      A,C
        BIT     7,E
        RET

; As FP_TO_BC, with report B for what is out of range.
        SECTION finding_int AT 0EA7H
FIND_INT:
        CALL    FP_TO_BC
        JR      C,out_of_range
        RET     Z
out_of_range:
        REPORT  "B"

; The same for a byte in A.
find_byte:
        CALL    FIND_INT
        INC     B
        DJNZ    out_of_range
        RET

; Unstacks a number and rounds it. Report B if its size is above 255.
; Out: A = B the size, C the sign as 01 or FF.
STK_TO_A:
        CALL    FP_TO_A
        JR      C,out_of_range
        LD      B,A
        LD      C,1
        RET     Z
        LD      C,0FFH
        RET

; Unstacks two bytes.  Out: B the top one, C = A the other; D and E their signs.
        SECTION two_bytes AT 0BF5H
STK_TO_BC:
        CALL    STK_TO_A
        PUSH    BC
        CALL    STK_TO_A
        POP     HL
        LD      E,C
        LD      C,A
        LD      B,H
        LD      D,L
        RET

        ALSO_AT 0C02H, STK_TO_A

; Keeps HL.
        ROUTINE negate
        LD      A,(HL)
        OR      A
        RET     Z
        INC     HL
        LD      A,(HL)
        XOR     80H
        LD      (HL),A
        DEC     HL
        RET

        ROUTINE absolute
        INC     HL
        RES     7,(HL)
        RET

        ROUTINE sign
        RST     28H
        DB      C_DUPLICATE, C_ABOVE_ZERO, C_EXCHANGE, C_BELOW_ZERO, C_SUBTRACT, C_RETURN

        ROUTINE above_zero
        CALL    negate
below_zero:
        INC     HL
        LD      A,(HL)
        RLA
; Makes the top entry 1 for a carry, or else 0.
make_truth:
        CALL    top_entry
        LD      (STKEND),HL
stack_truth:
        SBC     A,A
        NEG
        JP      STACK_A

logical_not:
        LD      A,(HL)
        CP      1
        JR      make_truth

logical_or:
        LD      (STKEND),HL
        XOR     A
        CP      (HL)
        RET     Z
        JR      make_truth

logical_and:
        LD      (STKEND),HL
        LD      A,(HL)
        OR      A
        RET     NZ
make_false:
        OR      A
        JR      make_truth

; By their bytes, as a subtraction might overflow.
        ROUTINE compare_numbers
        PUSH    AF
        DAWDLE  1700            ; the time of a subtraction
        LD      D,H
        LD      E,L
        CALL    entry_before
        LD      (STKEND),HL
        INC     HL
        INC     DE
        LD      A,(DE)
        XOR     (HL)
        LD      A,(HL)
        RLA                     ; carry if the left one is negative
        JP      M,judge
        DEC     HL
        DEC     DE
        JR      C,.compare
        EX      DE,HL
.compare:
        LD      B,NUMBER_SIZE
.byte:  LD      A,(DE)
        CP      (HL)
        JR      NZ,judge
        INC     DE
        INC     HL
        DJNZ    .byte
        JR      judge

; Compares code by code. If one string ends first, it is the less.
compare_strings:
        PUSH    AF
        CALL    STK_FETCH
        PUSH    DE
        PUSH    BC
        CALL    STK_FETCH       ; the left: BC codes at DE
        POP     HL              ; the right: HL codes at the address on the machine stack
.next:  LD      A,H
        OR      L
        JR      Z,.right_ends
        LD      A,B
        OR      C
        SUB     1
        JR      C,.decided
        EX      (SP),HL
        LD      A,(DE)
        CP      (HL)
        INC     HL
        EX      (SP),HL
        INC     DE
        DEC     BC
        DEC     HL
        JR      Z,.next
        JR      .decided
.right_ends:
        OR      B
        OR      C
.decided:
        POP     HL

; Stacks the result of a comparison. Each mask has a bit for <= >= <> > < and =, from
; the lowest, which is 1 if that comparison holds.
; In: Z if they are equal, or else carry if the left is less; the code on the
; machine stack.
judge:  LD      C,%100011       ; equal
        JR      Z,.pick
        LD      C,%010101       ; less
        JR      C,.pick
        LD      C,%001110       ; greater
.pick:  POP     AF
        AND     7               ; 1 to 6, for numbers and for strings
        LD      B,A
.shift: RR      C
        DJNZ    .shift
        JP      stack_truth
