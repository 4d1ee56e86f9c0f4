; Moving a block by one dot. A row is walked byte by byte, with B bytes left and C
; the bits of this one that lie in the block.

first_bits      EQU scratch     ; and the row's bytes after it, to load BC with
last_bits       EQU scratch + 2
rows            EQU scratch + 3
row_step        EQU scratch + 4

; Out: HL the block's top left byte, DE its bottom left one. An empty block ends the command.
get_block:
        LD      BC,CHAR("S") << 8 | CHAR("E")
        CALL    get_dot
        CALL    locate
        NEG                     ; that bit and those to its left
        LD      (last_bits),A
        LD      D,B
        LD      E,C
        LD      BC,CHAR("N") << 8 | CHAR("W")
        CALL    get_dot
        LD      A,B
        SUB     D
        JR      C,.empty
        INC     A
        LD      (rows),A
        LD      A,E
        CP      C
        JR      C,.empty
        OR      7
        SUB     C
        REPT    3
        SRL     A
        ENDR
        INC     A
        LD      (first_bits + 1),A
        CALL    locate
        ADD     A,A
        DEC     A               ; that bit and those to its right
        LD      (first_bits),A
        PUSH    HL
        LD      B,D
        CALL    locate
        POP     DE
        EX      DE,HL
        RET
.empty: POP     AF
        JP      no_result

; Narrows C at the row's last byte.
trim:   LD      A,B
        DEC     A
        RET     NZ
        LD      A,(last_bits)
        AND     C
        LD      C,A
        RET

; Out: Z after the last row.
count_row:
        LD      A,(rows)
        DEC     A
        LD      (rows),A
        RET

do_down:
        CALL    get_block
        EX      DE,HL
        LD      DE,-ROW_BYTES
        JR      roll
do_up:  CALL    get_block
        LD      DE,ROW_BYTES
; The first row changes places with each of the others in turn. A scroll then clears it.
roll:   LD      (row_step),DE
.row:   CALL    count_row
        LD      BC,(first_bits)
        JR      Z,.last
        PUSH    HL
        LD      DE,(row_step)
        ADD     HL,DE
        POP     DE
        PUSH    HL
.byte:  CALL    trim
        LD      A,(DE)
        XOR     (HL)
        AND     C
        LD      C,A
        XOR     (HL)
        LD      (HL),A
        LD      A,(DE)
        XOR     C
        LD      (DE),A
        INC     HL
        INC     DE
        LD      C,0FFH
        DJNZ    .byte
        POP     HL
        JR      .row
.last:  LD      A,(pen)
        OR      A
        JP      NZ,no_result
.clear: CALL    trim
        XOR     A
        CALL    merge
        INC     HL
        DJNZ    .clear
        JP      no_result

; Puts the bits C of A at HL, and widens C for the next byte.
merge:  XOR     (HL)
        AND     C
        XOR     (HL)
        LD      (HL),A
        LD      C,0FFH
        RET

do_left:
        CALL    get_block
        LD      BC,(first_bits)
        LD      A,(last_bits)
        LD      (first_bits),A
        LD      A,C
        LD      (last_bits),A
        LD      C,B
        LD      B,0
        DEC     C
        ADD     HL,BC
        LD      A,-1
        JR      shift
do_right:
        CALL    get_block
        LD      A,1
shift:  LD      (row_step),A
.row:   PUSH    HL
        LD      BC,(first_bits)
        LD      A,(row_step)
        LD      D,A
        LD      E,0             ; the byte before
.byte:  CALL    trim
        LD      A,(HL)
        AND     C
        BIT     7,D
        JR      NZ,.left
        RR      E
        LD      E,A
        RRA
        CALL    merge
        INC     HL
        JR      .next
.left:  RL      E
        LD      E,A
        RLA
        CALL    merge
        DEC     HL
.next:  DJNZ    .byte
        POP     HL
        LD      DE,ROW_BYTES
        ADD     HL,DE
        CALL    count_row
        JR      NZ,.row
        JP      no_result
