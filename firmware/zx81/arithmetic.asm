; Wide arithmetic, on mantissas of 40 bits.
;
; The accumulator is HL', HL and C, from its high byte; the operand is DE', DE and B.
; What does not fit is cut off, and sets the lowest bit. That keeps an inexact result
; from looking like a tie when it is rounded.

; Moves the accumulator to the operand, and unstacks into it.
; Out: A = B' the exponent, and Z if it is 0; C' with the sign in bit 7.
        ROUTINE take
        EX      DE,HL
        LD      B,C
        LD      HL,(STKEND)
        DEC     HL
        LD      C,(HL)
        DEC     HL
        LD      A,(HL)
        DEC     HL
        PUSH    HL
        LD      H,(HL)
        LD      L,A
        EXX
        EX      DE,HL
        POP     HL
        DEC     HL
        LD      A,(HL)
        DEC     HL
        LD      C,(HL)
        DEC     HL
        LD      B,(HL)
        LD      (STKEND),HL
        LD      L,A
        LD      H,C
        LD      A,B
        OR      A
        JR      Z,.done
        SET     7,H
.done:  EXX
        RET

; Moves the accumulator to the operand, and clears it.
        ROUTINE clear_accumulator
        LD      B,C
        LD      C,0
        CALL    .pair
.pair:  EX      DE,HL
        LD      HL,0
        EXX
        RET

; These three give the bit that drops out as carry, and keep the operand.
        ROUTINE add_operand
        LD      A,C
        ADD     A,B
        LD      C,A
        ADC     HL,DE
        EXX
        ADC     HL,DE
        EXX
        RET

        ROUTINE subtract_operand
        LD      A,C
        SUB     B
        LD      C,A
        SBC     HL,DE
        EXX
        SBC     HL,DE
        EXX
        RET

        ROUTINE double
        SLA     C
        ADC     HL,HL
        EXX
        ADC     HL,HL
        EXX
        RET

; In: carry the new top bit. What drops out sets the lowest.
        ROUTINE halve
        EXX
        RR      H
        RR      L
        EXX
        RR      H
        RR      L
        RR      C
        RET     NC
        SET     0,C
        RET

; Out: Z if the accumulator is 0.
        ROUTINE test_accumulator
        LD      A,C
        OR      H
        OR      L
        EXX
        OR      H
        OR      L
        EXX
        RET

        ROUTINE subtract
        CALL    negate
add:    LD      A,(HL)
        PUSH    HL
        CALL    entry_before
        CP      (HL)
        POP     HL
        CALL    C,exchange      ; so that the top one has the larger exponent
        CALL    take
        EXX
        PUSH    BC
        EXX
        CALL    take
        JR      Z,.aligned      ; a 0 needs no shifting
        EX      (SP),HL
        SUB     H
        EX      (SP),HL
        JR      Z,.aligned
        CP      LOW -41
        JR      NC,.align
        LD      A,LOW -41
.align: OR      A
        CALL    halve
        INC     A
        JR      NZ,.align
.aligned:
        EXX
        LD      A,C
        POP     BC
        XOR     C
        EXX
        JP      M,.differ
        CALL    add_operand
        JR      .sum
.differ:
        CALL    subtract_operand
        JR      C,.negative
        EXX
        LD      A,C
        CPL
        LD      C,A
        EXX
        JR      .sum
.negative:
        CALL    clear_accumulator
        CALL    subtract_operand
        OR      A
.sum:   EXX
        LD      A,B
        EXX
        LD      E,A
        LD      D,0
        JR      NC,pack
        INC     DE
        CALL    halve
        JR      pack

; The ending of a product or a quotient, whose sign and exponent have been pushed.
pack_product:
        POP     DE
        POP     AF
        EXX
        LD      C,A
        EXX
; Stacks the accumulator.  In: DE its exponent, C' its sign.
pack:   CALL    test_accumulator
        JR      Z,.zero
.normalise:
        EXX
        BIT     7,H
        EXX
        JR      NZ,.normal
        CALL    double
        DEC     DE
        JR      .normalise
.normal:
        BIT     7,D
        JR      NZ,.zero
        LD      A,D
        OR      A
        JP      NZ,overflow
        OR      E
        JR      NZ,.in_range
.zero:  JP      stack_zero
.in_range:
        PUSH    BC
        LD      C,H
        LD      B,L
        EXX
        LD      A,C
        OR      7FH
        AND     H
        LD      H,A
        PUSH    HL
        EXX
        LD      A,E
        POP     HL
        LD      E,H
        LD      D,L
        CALL    store_entry
        POP     BC
        DEC     HL
        LD      (HL),C
        RET

; In: HL the top entry, whose mantissa gets its top bit.
; Out: HL the entry under it, BC its exponent; DE the top one's, and Z if that is 0;
; A the sign of their product.
        ROUTINE factors
        LD      E,(HL)
        INC     HL
        LD      A,(HL)
        SET     7,(HL)
        CALL    entry_before
        XOR     (HL)
        DEC     HL
        LD      C,(HL)
        LD      B,0
        LD      D,B
        INC     E
        DEC     E
        RET

; Long multiplication: for each bit of the multiplier, from the lowest, the operand is
; added if the bit is 1, and the sum is halved. The multiplier is the top entry, and
; is read from where it lay. Short ones take as long as any, as in Sinclair's BASIC.
; In the loop A stands for the accumulator's low byte, and C notes a lost 1.
        ROUTINE multiply
        CALL    factors
        JR      NZ,.not_zero
        LD      (STKEND),HL
        JP      stack_zero
.not_zero:
        PUSH    AF
        LD      HL,-80H
        ADD     HL,BC
        ADD     HL,DE
        PUSH    HL
        LD      HL,(STKEND)
        PUSH    HL
        CALL    take
        CALL    take
        CALL    clear_accumulator
        EXX
        EX      (SP),HL
        LD      B,NUMBER_SIZE   ; the mantissa's bytes
        DEC     HL
        XOR     A
        CP      (HL)
        JR      Z,.next_byte    ; as it is for BASIC's own numbers
.byte:  LD      C,(HL)
        EX      (SP),HL
        PUSH    BC
        LD      B,8
        SRL     C
.bit:   JR      NC,.halve
        EXX                     ; add_operand and halve, without the time of two calls
        ADD     A,B
        ADC     HL,DE
        EXX
        ADC     HL,DE
.halve: RR      H
        RR      L
        EXX
        RR      H
        RR      L
        RRA
        EXX
        RR      C               ; takes in the bit that is lost, and gives out the next
        DJNZ    .bit
        POP     BC
        EX      (SP),HL
        JR      Z,.next_byte
        EXX
        LD      C,1
        EXX
.next_byte:
        DEC     HL
        DJNZ    .byte
        POP     HL
        EXX
        OR      C
        LD      C,A
        JP      pack_product

; Long division: the quotient gets a 1 wherever the operand can be taken from the
; remainder, which is then doubled. The high bytes nearly always tell whether it can.
; The quotient's bytes go where the dividend lay. C' collects their bits, behind a 1
; that drops out when there are eight.
        ROUTINE divide
        CALL    factors
        JP      Z,overflow
        PUSH    AF
        LD      HL,81H
        ADD     HL,BC
        SBC     HL,DE
        PUSH    HL
        CALL    take
        CALL    take
        EXX
        PUSH    HL
        LD      HL,(STKEND)
        LD      (HL),0
        EX      (SP),HL
        LD      BC,NUMBER_SIZE << 8 | 1
        JR      .try
.close: EXX
        CALL    subtract_operand
        CALL    C,add_operand   ; it was too much, and the carry stays
        EXX
        JR      .got
.bit:   EXX                     ; `double`, without the time of a call
        SLA     C
        ADC     HL,HL
        EXX
        ADC     HL,HL
        JR      C,.fits
.try:   LD      A,H
        CP      D
        JR      C,.got
        JR      Z,.close
.fits:  EXX                     ; and so `subtract_operand`
        LD      A,C
        SUB     B
        LD      C,A
        SBC     HL,DE
        EXX
        SBC     HL,DE
        OR      A
.got:   CCF
        RL      C
        JR      NC,.bit
        EX      (SP),HL
        INC     HL
        LD      (HL),C
        EX      (SP),HL
        LD      C,1
        DJNZ    .bit
        EXX
        CALL    test_accumulator
        POP     HL
        JR      Z,.exact
        SET     0,(HL)
.exact: INC     HL
        LD      (STKEND),HL
        CALL    take
        JP      pack_product

; Clears the bits of the fraction; for a size below 1, all of them.
; Out: D is not 0 if that has changed anything.
        ROUTINE truncate
        LD      A,80H + 40
        SUB     (HL)
        EX      DE,HL
        LD      DE,80H          ; E is the bit before the first to clear
        RET     C
        RET     Z
        CP      40
        LD      B,A
        JR      C,.bit
        LD      B,48
.bit:   RLC     E
        JR      NC,.clear
        DEC     HL
.clear: LD      A,(HL)
        AND     E
        JR      Z,.next
        LD      D,A
        XOR     (HL)
        LD      (HL),A
.next:  DJNZ    .bit
        RET

floor:  INC     HL
        BIT     7,(HL)
        DEC     HL
        JR      Z,truncate
        CALL    truncate
        INC     D
        DEC     D
        RET     Z
        CALL    calculate_on
        DB      C_ONE, C_SUBTRACT, C_RETURN

; x y gives x - y q and q, with q = INT (x / y).
        SECTION dividing_whole AT 1C37H
remainder:
        RST     28H
        DB      C_STORE + 0, C_EXCHANGE, C_DUPLICATE, C_FETCH + 0, C_DIVIDE, C_INT
        DB      C_STORE + 0, C_DELETE, C_EXCHANGE, C_FETCH + 0, C_MULTIPLY, C_SUBTRACT
        DB      C_FETCH + 0, C_RETURN
