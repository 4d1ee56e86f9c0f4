; The functions. They work wide. Each brings its argument into a short range, and
; there sums a polynomial. The coefficients are near those of Taylor's series, but
; fitted to the range by least squares, which saves terms. Each was rounded to its
; bytes before the higher ones were fitted. No polynomial is off by more than 1/30 of
; a result's last place.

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
.sign:  DB      C_EXCHANGE, C_END
        CALL    take            ; n half turns: an odd number changes the sign
        SUB     80H
        RET     C
        LD      B,A
.bit:   CALL    double          ; the last bit to drop out is that of the units
        DJNZ    .bit
        RET     NC
        CALL    top_entry
        JP      negate

; x gives v between -1 and 1, with sin (v pi / 2) = sin x.
        ROUTINE quarter_turns
        RST     28H
        DB      C_ZERO, C_REDUCE, C_HALF_PI, C_DIVIDE, C_RETURN

; sin r = r (1 - r^2 / 3! + r^4 / 5! - ...), and cos x = sin (x + pi / 2).
        ROUTINE cosine
        RST     28H
        DB      C_HALF
        BRANCH  C_JUMP, sine.reduce
sine:   RST     28H
        DB      C_ZERO
.reduce:
        DB      C_REDUCE, C_DUPLICATE, C_DUPLICATE, C_MULTIPLY, C_POLYNOMIAL
        DB      050H, 02EH, 07FH                ;  1 / 13!
        DB      097H, 0D7H, 051H, 031H          ; -1 / 11!
        DB      09EH, 038H, 0F0H, 052H          ;  1 / 9!
        DB      0E4H, 0D0H, 00DH, 008H, 0DBH    ; -1 / 7!
        DB      0EAH, 008H, 088H, 088H, 09FH    ;  1 / 5!
        DB      0EEH, 0AAH, 0AAH, 0AAH, 0ABH    ; -1 / 3!
        DB      C_ONE, C_ADD, C_MULTIPLY, C_RETURN

        ROUTINE tangent
        RST     28H
        DB      C_DUPLICATE, C_SIN, C_EXCHANGE, C_COS, C_DIVIDE, C_RETURN

; x gives (x - 1) / (x + 1).
        ROUTINE ratio
        RST     28H
        DB      C_DUPLICATE, C_ONE, C_SUBTRACT, C_EXCHANGE, C_ONE, C_ADD, C_DIVIDE, C_RETURN

; t z gives t (1 + z / 3 + z^2 / 5 + ...), for z from -0.178 to 0.0295. That is
; atan t if z = -t^2, and atanh t if z = t^2.
        ROUTINE odd_series
        DAWDLE  80000
        CALL    calculate_on
        DB      C_POLYNOMIAL
        DB      06CH, 02BH, 0F8H                ; 1 / 15, and what is left out
        DB      06DH, 014H, 040H                ; 1 / 13
        DB      0ADH, 039H, 071H, 0C0H          ; 1 / 11
        DB      0ADH, 063H, 08BH, 008H          ; 1 / 9
        DB      0EEH, 012H, 049H, 048H, 071H    ; 1 / 7
        DB      0EEH, 04CH, 0CCH, 0CDH, 09DH    ; 1 / 5
        DB      0EFH, 02AH, 0AAH, 0AAH, 0A8H    ; 1 / 3
        DB      C_ONE, C_ADD, C_MULTIPLY, C_RETURN

; atan x = pi/4 + atan ((x - 1) / (x + 1)), until x is below 27/64.
        ROUTINE arctangent
        RST     28H
        DB      C_DUPLICATE, C_SGN, C_EXCHANGE, C_ABS, C_ZERO, C_EXCHANGE
.turn:  DB      C_DUPLICATE, C_LITERAL, 2FH, 58H, C_SUBTRACT, C_BELOW_ZERO
        BRANCH  C_JUMP_IF, .small
        DB      C_RATIO, C_EXCHANGE, C_HALF_PI, C_HALF, C_MULTIPLY, C_ADD, C_EXCHANGE
        BRANCH  C_JUMP, .turn
.small: DB      C_DUPLICATE, C_DUPLICATE, C_MULTIPLY, C_NEGATE, C_ODD_SERIES, C_ADD
        DB      C_MULTIPLY, C_RETURN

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
        CALL    calculate_on
        DB      C_SUBTRACT, C_LN_2, C_MULTIPLY, C_EXCHANGE, C_RATIO, C_DUPLICATE, C_DUPLICATE
        DB      C_MULTIPLY, C_ODD_SERIES, C_DUPLICATE, C_ADD, C_ADD, C_RETURN

; e^(n ln 2 + r) = 2^n (1 + r + r^2 / 2! + ...), with n the nearest whole number.
        ROUTINE exponential
        LD      A,88H
        CP      (HL)
        JR      NC,.sum
        LD      (HL),A          ; 128 is as far out of range as any more
.sum:   DAWDLE  38000
        CALL    calculate_on
        DB      C_DUPLICATE, C_LN_2, C_DIVIDE, C_HALF, C_ADD, C_INT, C_STORE + 1
        DB      C_LN_2, C_MULTIPLY, C_SUBTRACT, C_POLYNOMIAL
        DB      061H, 050H, 004H                ; 1 / 8!
        DB      064H, 050H, 0C3H                ; 1 / 7!
        DB      0A7H, 036H, 00BH, 0AAH          ; 1 / 6!
        DB      0AAH, 008H, 088H, 051H          ; 1 / 5!
        DB      0ECH, 02AH, 0AAH, 0AAH, 088H    ; 1 / 4!
        DB      0EEH, 02AH, 0AAH, 0AAH, 0BFH    ; 1 / 3!
        DB      030H, 000H                      ; 1 / 2
        DB      031H, 000H                      ; 1
        DB      C_ONE, C_ADD, C_FETCH + 1, C_END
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
        JP      pack

        ROUTINE square_root
        RST     28H
        DB      C_HALF, C_END
power:  CALL    calculate_on
        DB      C_EXCHANGE, C_DUPLICATE, C_NOT
        BRANCH  C_JUMP_IF, .of_zero
        DB      C_LN, C_MULTIPLY, C_EXP, C_RETURN
.of_zero:
        DB      C_DELETE, C_DUPLICATE, C_BELOW_ZERO
        BRANCH  C_JUMP_IF, .infinite
        DB      C_NOT, C_RETURN
.infinite:
        DB      C_ZERO, C_DIVIDE
