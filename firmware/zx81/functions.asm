; The functions. They work wide, and sum Taylor's series from their far ends, so
; they need no tables.

; x p gives r between -pi/2 and pi/2, with sin r = sin (x + p pi), for p = 0 or 1/2.
; Multiples of pi are taken off in two parts. The first is PI as BASIC has it, and
; if nothing is left after that, nothing is: SIN PI is 0.
        ROUTINE reduce
        CALL    entry_before
        LD      A,(HL)
        CP      80H + 34
        JR      C,.in_range
        LD      (HL),1          ; so large an angle says nothing of its last turn
.in_range:
        RST     28H
        DB      C_STORE + 0, C_DELETE, C_DUPLICATE
        DB      C_LITERAL, 0EFH, 22H, 0F9H, 83H, 6EH, C_MULTIPLY          ; 1 / pi
        DB      C_HALF, C_FETCH + 0, C_ADD, C_ADD, C_INT                  ; x n
        DB      C_DUPLICATE, C_FETCH + 0, C_SUBTRACT, C_STORE + 0, C_DELETE
        DB      C_EXCHANGE, C_LITERAL, 0F2H, 49H, 0FH, 0DAH, 0A2H, C_FETCH + 0
        DB      C_MULTIPLY, C_SUBTRACT, C_DUPLICATE, C_NOT
        BRANCH  C_JUMP_IF, .sign
        DB      C_LITERAL, 0D0H, 05H, 0A3H, 08H, 0D3H, C_FETCH + 0, C_MULTIPLY, C_SUBTRACT
.sign:  DB      C_EXCHANGE, C_HALF, C_MULTIPLY, C_DUPLICATE, C_INT, C_SUBTRACT, C_NOT
        BRANCH  C_JUMP_IF, .done
        DB      C_NEGATE
.done:  DB      C_RETURN

        ROUTINE quarter_turns
        RST     28H
        DB      C_ZERO, C_REDUCE, C_HALF_PI, C_DIVIDE, C_RETURN

; sin r = r (1 - r^2 / 3! + r^4 / 5! - ...). The sum is multiplied by the last of
; these factorials, so that its coefficients are whole. Memory 1 builds them up.
        ROUTINE cosine
        RST     28H
        DB      C_HALF
        BRANCH  C_JUMP, sine.reduce
sine:   RST     28H
        DB      C_ZERO
.reduce:
        DB      C_REDUCE, C_DUPLICATE, C_DUPLICATE, C_MULTIPLY, C_NEGATE, C_STORE + 0
        DB      C_DELETE, C_ONE, C_STORE + 1, C_END
        CALL    entry_before
        LD      A,(HL)
        LD      C,9             ; the last power that counts, for r below 1/2
        CP      80H
        JR      C,.term
        LD      C,13
        JR      Z,.term
        LD      C,15
.term:  XOR     A
        LD      B,C
        DEC     C
.times: ADD     A,C
        DJNZ    .times
        PUSH    BC
        CALL    STACK_A
        LD      B,(IY+LOW BERG)
        RST     28H
        DB      C_FETCH + 1, C_EXCHANGE, C_MULTIPLY, C_STORE + 1
        DB      C_EXCHANGE, C_FETCH + 0, C_MULTIPLY, C_ADD, C_END
        POP     BC
        DEC     C
        LD      A,C
        DEC     A
        JR      NZ,.term
        LD      B,(IY+LOW BERG)
        RST     28H
        DB      C_FETCH + 1, C_DIVIDE, C_MULTIPLY, C_RETURN

        ROUTINE tangent
        RST     28H
        DB      C_DUPLICATE, C_SIN, C_EXCHANGE, C_COS, C_DIVIDE, C_RETURN

; x gives (x - 1) / (x + 1).
        ROUTINE ratio
        RST     28H
        DB      C_DUPLICATE, C_ONE, C_SUBTRACT, C_EXCHANGE, C_ONE, C_ADD, C_DIVIDE, C_RETURN

; t z gives t (1 + z / 3 + z^2 / 5 + ...), up to the divisor BERG - 1.
        ROUTINE odd_series
        RST     28H
        DB      C_STORE + 0, C_DELETE, C_ZERO
.term:  BRANCH  C_LOOP, .odd
.odd:   DB      C_FETCH + 0, C_MULTIPLY, C_ONE, C_COUNT, C_DIVIDE, C_ADD
        BRANCH  C_LOOP, .term
        DB      C_MULTIPLY, C_RETURN

; atan x = pi/4 + atan ((x - 1) / (x + 1)), until x is below 27/64.
        ROUTINE arctangent
        PUSH    BC
        LD      B,26
        RST     28H
        DB      C_DUPLICATE, C_SGN, C_EXCHANGE, C_ABS, C_ZERO, C_EXCHANGE
.turn:  DB      C_DUPLICATE, C_LITERAL, 2FH, 58H, C_SUBTRACT, C_BELOW_ZERO
        BRANCH  C_JUMP_IF, .small
        DB      C_RATIO, C_EXCHANGE, C_HALF_PI, C_HALF, C_MULTIPLY, C_ADD, C_EXCHANGE
        BRANCH  C_JUMP, .turn
.small: DB      C_DUPLICATE, C_DUPLICATE, C_MULTIPLY, C_NEGATE, C_ODD_SERIES, C_ADD
        DB      C_MULTIPLY, C_END
; A caller may be counting in BERG.
restore_count:
        POP     AF
        LD      (BERG),A
        RET

; asin x = 2 atan (x / (1 + sqrt ((1 + x) (1 - x))))
        ROUTINE arcsine
        RST     28H
        DB      C_DUPLICATE, C_DUPLICATE, C_ONE, C_ADD, C_EXCHANGE, C_NEGATE, C_ONE, C_ADD
        DB      C_MULTIPLY, C_SQR, C_ONE, C_ADD, C_DIVIDE, C_ATN, C_DUPLICATE, C_ADD, C_RETURN

; Above 1/2 it goes by the sine of half the angle, so that a small angle stays exact.
        ROUTINE arccosine
        RST     28H
        DB      C_DUPLICATE, C_HALF, C_SUBTRACT, C_ABOVE_ZERO
        BRANCH  C_JUMP_IF, .small
        DB      C_ASN, C_NEGATE, C_HALF_PI, C_ADD, C_RETURN
.small: DB      C_NEGATE, C_ONE, C_ADD, C_HALF, C_MULTIPLY, C_SQR, C_ASN, C_DUPLICATE, C_ADD
        DB      C_RETURN

; ln (m 2^n) = n ln 2 + 2 atanh ((m - 1) / (m + 1)), with m within sqrt 2 of 1.
        ROUTINE logarithm
        PUSH    BC
        LD      C,(HL)
        INC     HL
        LD      A,(HL)
        DEC     HL
        INC     C
        DEC     C
        JR      Z,.invalid
        OR      A
        JP      P,.valid
.invalid:
        REPORT  "A"
.valid: CP      35H             ; the mantissa of 0.707
        LD      A,80H
        ADC     A,0
        LD      (HL),A
        PUSH    AF
        LD      A,C
        CALL    STACK_A
        POP     AF
        CALL    STACK_A
        LD      B,14
        RST     28H
        DB      C_SUBTRACT, C_LN_2, C_MULTIPLY, C_EXCHANGE, C_RATIO, C_DUPLICATE, C_DUPLICATE
        DB      C_MULTIPLY, C_ODD_SERIES, C_DUPLICATE, C_ADD, C_ADD, C_END
        JP      restore_count

; e^(n ln 2 + r) = 2^n (1 + r + r^2 / 2! + ...), summed as the sine is.
        ROUTINE exponential
        PUSH    BC
        LD      A,88H
        CP      (HL)
        JR      NC,.sum
        LD      (HL),A          ; 128 is as far out of range as any more
.sum:   LD      B,9
        RST     28H
        DB      C_DUPLICATE, C_LN_2, C_DIVIDE, C_HALF, C_ADD, C_INT, C_STORE + 2
        DB      C_LN_2, C_MULTIPLY, C_SUBTRACT, C_STORE + 0, C_DELETE, C_ONE, C_STORE + 1
.term:  DB      C_FETCH + 0, C_MULTIPLY, C_FETCH + 1, C_COUNT, C_MULTIPLY, C_STORE + 1, C_ADD
        BRANCH  C_LOOP, .term
        DB      C_FETCH + 1, C_DIVIDE, C_FETCH + 2, C_END
        CALL    FP_TO_BC
        JR      Z,.positive
        LD      HL,0
        SBC     HL,BC
.positive:
        PUSH    HL
        CALL    take
        EX      (SP),HL
        LD      E,A
        LD      D,0
        ADD     HL,DE
        EX      DE,HL
        POP     HL
        CALL    pack
        JP      restore_count

        ROUTINE square_root
        RST     28H
        DB      C_HALF, C_END
power:  LD      B,(IY+LOW BERG)
        RST     28H
        DB      C_EXCHANGE, C_DUPLICATE, C_NOT
        BRANCH  C_JUMP_IF, .of_zero
        DB      C_LN, C_MULTIPLY, C_EXP, C_RETURN
.of_zero:
        DB      C_DELETE, C_DUPLICATE, C_BELOW_ZERO
        BRANCH  C_JUMP_IF, .infinite
        DB      C_NOT, C_RETURN
.infinite:
        DB      C_ZERO, C_DIVIDE
