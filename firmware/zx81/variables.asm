; Finding variables, their elements and slices.

; A variable's first byte is its letter in the low five bits, and one of these.
KIND_BITS       EQU 0E0H
STRING_KIND     EQU 40H         ; with bit 7, an array of strings
NUMBER_KIND     EQU 60H
ARRAY_KIND      EQU 80H
LONG_KIND       EQU 0A0H
FOR_KIND        EQU 0E0H
SCALAR          EQU 5           ; the bit that a single number has
NUMBER_SIZE     EQU 5
FOR_SIZE        EQU 1 + 3 * NUMBER_SIZE + 2

; Reads the name at CH_ADD, notes its type in FLAGS, and looks for it.
; Out: C its first byte, B its length, and as from find_variable.
        SECTION looking_up AT 111CH
LOOK_VARS:
        RST     18H
        CALL    is_letter
        JP      NC,nonsense
        AND     LOW ~KIND_BITS
        LD      C,A
        LD      B,1
        CALL    is_number
        RST     20H
        LD      D,H
        LD      E,L
        CP      CHAR("$")
        JR      NZ,.number
        CALL    is_string
        RST     20H
        LD      A,STRING_KIND
        JR      .kind
.number:
        CP      CHAR("(")
        LD      L,ARRAY_KIND
        JR      Z,.ended
        LD      L,NUMBER_KIND
.more:  CALL    is_alphanumeric
        JR      NC,.ended
        INC     B
        RST     20H
        LD      L,LONG_KIND
        JR      .more
.ended: LD      A,L
.kind:  OR      C
        LD      C,A

; In: C and B; DE the name's second character. It keeps them.
; Out: HL the last byte of the name in the variables; or carry, and HL their end.
find_variable:
        LD      HL,(VARS)
.next:  LD      A,(HL)
        CP      END_OF_VARS
        SCF
        RET     Z
        PUSH    BC
        PUSH    DE
        XOR     C
        BIT     7,C
        JR      NZ,.first
        ADD     A,A             ; a FOR variable or a string array will do too
.first: OR      A
        JR      NZ,.other
        PUSH    HL
.letter:
        DEC     B
        JR      Z,.found
.space: LD      A,(DE)
        INC     DE
        OR      A
        JR      Z,.space
        DJNZ    .middle
        OR      80H
.middle:
        INC     B
        INC     HL
        CP      (HL)
        JR      Z,.letter
        POP     HL
.other: CALL    NEXT_ONE
        EX      DE,HL
        POP     DE
        POP     BC
        JR      .next
.found: POP     DE
        POP     DE
        POP     BC
        RET

        ROUTINE variable_operand
        CALL    LOOK_VARS
        CALL    reach_value
        CALL    only_if_running
        BIT     NUMERIC,(IY+LOW FLAGS)
        RET     Z
        JP      push_entry

; Reads any subscripts and slices after a name.
; In: as from LOOK_VARS.  Out: for a number, HL its address; a string is stacked.
reach_value:
        BIT     RUNNING,(IY+LOW FLAGS)
        JP      Z,check_subscripts
        LD      A,(HL)
        CP      END_OF_VARS
        JP      Z,no_variable
        INC     HL
        BIT     SCALAR,C
        RET     NZ
        CALL    take_word
        RLA
        JR      NC,stack_string
        LD      B,(HL)
        INC     HL
        RLA
        JR      NC,element
        DEC     B               ; the last dimension is a string's length
        JR      NZ,string_element
        CALL    take_word
stack_string:
        EX      DE,HL
        CALL    STK_STORE
        JP      any_slices

; In: B subscripts to read, HL their sizes.  Out: DE the index from 0, HL after them.
subscripts:
        LD      DE,0
.next:  PUSH    BC
        PUSH    DE
        PUSH    HL
        RST     18H
        CP      CHAR("(")
        JR      Z,.read
        CP      CHAR(",")
        JR      NZ,wrong_subscript
.read:  CALL    next_whole_expression
        DEC     BC
        POP     HL
        POP     DE
        PUSH    BC
        LD      A,C
        SUB     (HL)
        INC     HL
        LD      A,B
        SBC     A,(HL)
        JR      NC,wrong_subscript
        DEC     HL
        CALL    take_word
        EX      (SP),HL
        CALL    add_product
        EX      DE,HL
        POP     HL
        POP     BC
        DJNZ    .next
        RET

element:
        CALL    subscripts
        LD      BC,NUMBER_SIZE
        CALL    add_product
        PUSH    HL
        CALL    end_subscripts
        POP     HL
        JP      is_number

string_element:
        CALL    subscripts
        CALL    take_word
        CALL    add_product
        EX      DE,HL
        CALL    STK_STORE
        RST     18H
        CP      CHAR(",")
        JP      Z,slice
        CALL    end_subscripts
        JP      any_slices

end_subscripts:
        RST     18H
        CP      CHAR(")")
        JP      Z,NEXT_CHAR
wrong_subscript:
        REPORT  "3"

; HL = HL + DE x BC, or report 4. It always makes 16 rounds, which gives a subscript
; the time that it has in Sinclair's BASIC. Keeps BC.
        ROUTINE add_product
        PUSH    HL
        LD      HL,0
        LD      A,16
.bit:   ADD     HL,HL
        JR      C,.too_much
        EX      DE,HL
        ADD     HL,HL           ; DE's bits, from the highest
        EX      DE,HL
        JR      NC,.next
        ADD     HL,BC
        JR      C,.too_much
.next:  DEC     A
        JR      NZ,.bit
        POP     DE
        ADD     HL,DE
        RET     NC
.too_much:
        REPORT  "4"

; In: C the name's first byte.
        ROUTINE check_subscripts
        BIT     SCALAR,C
        RET     NZ
        BIT     7,C
        JR      Z,.string
.number:
        CALL    next_whole_expression
        CP      CHAR(",")
        JR      Z,.number
        JP      expect_bracket
.string:
        RST     18H
        CP      CHAR("(")
        RET     NZ
.more:  RST     20H
        CP      CHAR(")")
        JR      Z,slice_from
        CP      T_TO
        JR      Z,slice_from
        CALL    NUMBER_EXPRESSION
        CP      CHAR(",")
        JR      Z,.more
        JR      slice_to

; Cuts the string on the stack by each slice that follows. A number has none.
any_slices:
        BIT     NUMERIC,(IY+LOW FLAGS)
        RET     NZ
        RST     18H
        CP      CHAR("(")
        RET     NZ
slice:  RST     20H
slice_from:
        DAWDLE  1300
        LD      BC,1
        CP      CHAR(")")
        JR      Z,slice_to.to_end
        CP      T_TO
        CALL    NZ,whole_expression
slice_to:
        RST     18H
        CP      T_TO
        LD      D,B
        LD      E,C
        JR      NZ,.cut
        RST     20H
        CP      CHAR(")")
        JR      Z,.to_end
        PUSH    BC
        CALL    whole_expression
        POP     DE
        JR      .cut
.to_end:
        LD      D,B
        LD      E,C
        LD      HL,(STKEND)
        DEC     HL
        LD      B,(HL)
        DEC     HL
        LD      C,(HL)
.cut:   CALL    cut_string
        CALL    is_string
        JR      any_slices

; In: DE the first character, BC the last, from 1.
cut_string:
        CALL    is_running
        JP      Z,expect_bracket
        CALL    end_subscripts
        LD      H,B
        LD      L,C
        OR      A
        SBC     HL,DE
        JP      C,make_false    ; which is also the empty string
        INC     HL
        PUSH    HL              ; the new length
        LD      A,D
        OR      E
        JR      Z,.wrong
        DEC     DE
        PUSH    DE
        PUSH    BC
        CALL    STK_FETCH
        POP     HL
        SCF
        SBC     HL,BC
.wrong: JP      NC,wrong_subscript
        POP     HL
        ADD     HL,DE
        EX      DE,HL
        POP     BC
        JP      STK_STORE
