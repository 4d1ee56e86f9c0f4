; Numbers to and from decimal text.
;
; Up to 10^17 a power of ten is exact in a wide number, and so are twelve digits. One
; product or quotient of the two then rounds correctly.

LARGEST_EXACT_POWER EQU 17

; Multiplies by 10^B, with B signed.
        ROUTINE scale
        LD      A,B
        OR      A
        RET     Z
        PUSH    AF
        JP      P,.size
        NEG
.size:  CP      LARGEST_EXACT_POWER
        JR      C,.power
        LD      A,LARGEST_EXACT_POWER
.power: LD      B,A
        PUSH    BC
        RST     28H
        DB      C_ONE
.times: DB      C_TEN, C_MULTIPLY
        BRANCH  C_LOOP, .times
        DB      C_END
        POP     BC
        POP     AF
        JP      M,.divide
        SUB     B
        PUSH    AF
        CALL    multiply
        JR      .rest
.divide:
        ADD     A,B
        PUSH    AF
        CALL    divide
.rest:  POP     BC
        JR      scale

        ROUTINE times_ten_to
        CALL    FP_TO_A
        JR      Z,.scale
        NEG
.scale: LD      B,A
        RST     28H
        DB      C_SCALE, C_RETURN

; Stacks the whole number at CH_ADD.  Out: A and HL as from RST 18H.
        SECTION reading_digits AT 1548H
INT_TO_FP:
        CALL    stack_zero
; Adds the digits at CH_ADD to the top entry's end. Counts C down for each.
more_digits:
        RST     18H
        CP      DIGIT_0
        RET     C
        CP      LETTER_A
        RET     NC
        PUSH    BC
        SUB     DIGIT_0
        CALL    STACK_A
        RST     28H
        DB      C_EXCHANGE, C_TEN, C_MULTIPLY, C_ADD, C_END
        POP     BC
        DEC     C
        RST     20H
        JR      more_digits

; The same for a number in any form.
        SECTION reading_numbers AT 14D9H
DEC_TO_FP:
        RST     28H
        DB      C_ZERO, C_READ_NUMBER, C_END
        JP      GET_CHAR

        ROUTINE read_number
        CALL    more_digits
        LD      C,0
        CP      CHAR(".")
        JR      NZ,.exponent
        RST     20H
        CALL    more_digits
.exponent:
        LD      B,C
        CP      CHAR("E")
        JP      NZ,scale
        RST     20H
        LD      C,A
        PUSH    BC
        SUB     CHAR("+")       ; which the minus follows
        CP      2
        CALL    C,NEXT_CHAR
        CALL    INT_TO_FP
        CALL    FP_TO_A
        JR      C,.too_far
        CP      80
        JR      C,.sign
.too_far:
        LD      A,80            ; as far out of range as any more
.sign:  POP     BC
        LD      E,A
        LD      A,C
        CP      CHAR("-")
        LD      A,E
        JR      NZ,.add
        NEG
.add:   ADD     A,B
        LD      B,A
        JP      scale

DIGIT_COUNT     EQU 11          ; in the memories, and the text after them
SHOWN_DIGITS    EQU 8
NO_DIGIT        EQU 80H

; Scales by 10^B, and puts the digits of the whole part in the memories: for each
; of its bits, they are doubled and the bit is added.
        ROUTINE to_digits
        CALL    scale
        LD      DE,(MEM)
        LD      BC,DIGIT_COUNT
        CALL    fill_with_zeros
        PUSH    DE
        CALL    take
        SUB     80H
.bit:   POP     DE
        PUSH    DE
        PUSH    AF
        CALL    double
        LD      B,DIGIT_COUNT
.digit: DEC     DE
        LD      A,(DE)
        ADC     A,A
        CP      10
        JR      C,.stays
        SUB     10
.stays: LD      (DE),A
        CCF
        DJNZ    .digit
        POP     AF
        DEC     A
        JR      NZ,.bit
        POP     DE
        JP      stack_zero

        SECTION printing_numbers AT 15DBH
PRINT_FP:
        CALL    number_text
        JP      PRINT_STRING

; Unstacks a number.  Out: DE its text, in the memories, and BC the length.
        ROUTINE number_text
        CALL    top_entry
        LD      A,(HL)
        INC     HL
        LD      C,(HL)
        OR      A
        JR      NZ,.not_zero
        CALL    STK_FETCH
        LD      DE,KEY_CODES + 19   ; where there is a "0"
        LD      BC,1
        RET
.not_zero:
        DAWDLE  237000
        LD      B,A
        PUSH    BC
        LD      HL,-81H * 77    ; log 2 is about 77 / 256
        LD      DE,77
.log:   ADD     HL,DE
        DJNZ    .log
        LD      A,9
        SUB     H
        LD      B,A             ; this power of ten gives 9 to 11 digits
        PUSH    BC
        RST     28H
        DB      C_DIGITS, C_DELETE, C_END
        POP     BC
        CALL    round_digits
        POP     HL
        BIT     7,L
        LD      HL,(MEM)
        PUSH    BC
        LD      BC,DIGIT_COUNT
        ADD     HL,BC
        POP     BC
        PUSH    HL
        LD      A,CHAR("-")
        CALL    NZ,write_code
        CALL    write_number
        POP     DE
        CALL    difference
        EX      DE,HL
        RET

; Rounds the digits, and ends them with NO_DIGIT after the last that is not 0.
; In: B the power that they were scaled by.
; Out: DE the first that is not 0, B its power of ten.
        ROUTINE round_digits
        PUSH    BC
        CALL    .first
        LD      DE,SHOWN_DIGITS
        ADD     HL,DE
        LD      A,(HL)
        CP      5
.carry: LD      (HL),NO_DIGIT
        DEC     HL
        JR      C,.zeros
        INC     (HL)
        LD      A,(HL)
        CP      10
        JR      NC,.carry
.zeros: LD      A,(HL)
        CP      1
        JR      C,.carry
        CALL    .first
        EX      DE,HL
        POP     BC
        SUB     B
        LD      B,A
        RET
; Out: HL the first digit that is not 0, A the number of places after it.
.first: LD      HL,(MEM)
        LD      A,DIGIT_COUNT
        DEC     HL
.zero:  DEC     A
        INC     HL
        INC     (HL)
        DEC     (HL)
        JR      Z,.zero
        RET

; In: DE the digits, B the first one's power of ten, HL where the text goes.
        ROUTINE write_number
        LD      A,B
        ADD     A,5
        CP      5 + 13
        JR      NC,.scientific
        INC     B
        LD      A,B
        CALL    Z,write_digit   ; the 0 of 0.5
.plain: DEC     B               ; B counts the digits before the point
        JP      M,.point
        CALL    .next_digit
        JR      .plain
.point: LD      A,(DE)
        RLA
        RET     C
        LD      A,CHAR(".")
        CALL    write_code
.zero:  INC     B
        JR      Z,.fraction
        XOR     A
        CALL    write_digit
        JR      .zero
.fraction:
        LD      A,(DE)
        RLA
        RET     C
        CALL    .next_digit
        JR      .fraction
.scientific:
        LD      C,B
        LD      B,1
        CALL    .plain
        LD      (HL),CHAR("E")
        INC     HL
        LD      (HL),CHAR("+")
        LD      A,C
        OR      A
        JP      P,.size
        INC     (HL)
        NEG
.size:  INC     HL
        LD      (HL),DIGIT_0
        CP      10
        JR      C,write_digit
.tens:  INC     (HL)
        SUB     10
        CP      10
        JR      NC,.tens
        INC     HL
        JR      write_digit
.next_digit:
        LD      A,(DE)
        AND     LOW ~NO_DIGIT   ; past the last, it gives zeros
        EX      DE,HL
        CP      (HL)
        EX      DE,HL
        JR      NZ,write_digit
        INC     DE
write_digit:
        ADD     A,DIGIT_0
write_code:
        LD      (HL),A
        INC     HL
        RET
