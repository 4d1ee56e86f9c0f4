; Dots, lines, text and shapes.

; Out: HL the dot's byte, A its bit. Keeps BC and DE.
locate: PUSH    DE
        LD      A,HEIGHT - 1
        SUB     B
        LD      E,A
        LD      D,0
        LD      H,D
        LD      L,E
        REPT    5
        ADD     HL,HL
        ENDR
        ADD     HL,DE
        LD      E,C
        REPT    3
        SRL     E
        ENDR
        INC     E
        INC     E
        ADD     HL,DE
        LD      DE,(drawn_page)
        ADD     HL,DE
        LD      A,C
        AND     7
        LD      E,A
        INC     E
        LD      A,1
.bit:   RRCA
        DEC     E
        JR      NZ,.bit
        POP     DE
        RET

draw:   LD      A,(pen)
; In: A its colour. A dot off the page is left out. Keeps BC, DE and HL.
draw_in:
        PUSH    DE
        PUSH    HL
        LD      E,A
        LD      A,C
        CP      WIDTH
        JR      NC,.done
        LD      A,B
        CP      HEIGHT
        JR      NC,.done
        CALL    locate
        LD      D,A
        LD      A,E
        XOR     (HL)
        AND     D
        XOR     (HL)
        LD      (HL),A
.done:  POP     HL
        POP     DE
        RET

do_plot:
        CALL    get_xy
        CALL    draw
        JP      no_result

do_test:
        CALL    get_xy
        CALL    locate
        AND     (HL)
        LD      BC,0
        RET     Z
        INC     C
        RET

do_locate:
        CALL    get_xy
        CALL    locate
        LD      B,H
        LD      C,L
        RET

; Out: A the distance from A to L, and H the step that way.
way:    LD      H,-1
        SUB     L
        RET     NC
        LD      H,1
        NEG
        RET

; Every step goes along the longer side, and some along the shorter one too.
long_step       EQU scratch
both_steps      EQU scratch + 2
long_side       EQU scratch + 4
do_line:
        LD      BC,CHAR("Q") << 8 | CHAR("P")
        CALL    get_dot
        LD      D,B
        LD      E,C
        CALL    get_xy
        LD      A,C
        LD      L,E
        CALL    way
        LD      E,A
        PUSH    HL
        LD      A,B
        LD      L,D
        CALL    way
        LD      D,A
        POP     AF
        LD      L,A
        LD      (both_steps),HL
        LD      A,D
        CP      E
        JR      NC,.steep
        LD      H,0
        LD      A,E
        LD      E,D
        JR      .begin
.steep: LD      L,0
.begin: LD      (long_step),HL
        LD      (long_side),A
        LD      D,A             ; steps left
        SRL     A
        INC     D
.dot:   PUSH    AF              ; how far it is to the next side step
        CALL    draw
        POP     AF
        LD      HL,long_step
        SUB     E
        JR      NC,.step
        LD      HL,long_side
        ADD     A,(HL)
        LD      HL,both_steps
.step:  PUSH    AF
        LD      A,C
        ADD     A,(HL)
        LD      C,A
        INC     HL
        LD      A,B
        ADD     A,(HL)
        LD      B,A
        POP     AF
        DEC     D
        JR      NZ,.dot
        JP      no_result

do_launch:
        LD      E,0
        JR      go_up
do_column:
        LD      E,1
go_up:  CALL    get_xy
.dot:   BIT     0,E
        CALL    NZ,draw
        INC     B
        LD      A,B
        CP      HEIGHT
        JP      Z,no_result
        CALL    locate
        LD      D,A
        LD      A,(pen)
        XOR     (HL)
        AND     D
        JR      NZ,.dot
        LD      C,B
        LD      B,0
        RET

; Out: the dot at X, Y; DE the text of C$, and HL its length.
get_text:
        LD      A,CHAR("C")
        CALL    get_string
        PUSH    BC
        CALL    get_xy
        POP     HL
        RET

; Out: A the next character; or it ends the command.
next_character:
        LD      A,H
        OR      L
        LD      A,(DE)
        INC     DE
        DEC     HL
        RET     NZ
        POP     AF
        JP      no_result

do_text:
        CALL    get_text
.next:  CALL    next_character
        PUSH    HL
        PUSH    DE
        LD      E,A
        ADD     A,A
        ADD     A,A
        LD      L,A
        LD      H,HIGH FONT / 2
        INC     HL
        INC     HL
        INC     HL
        ADD     HL,HL
        INC     HL              ; its bottom row
        LD      A,E
        RLA
        SBC     A,A
        LD      (paper),A
        PUSH    BC
.row:   LD      A,(paper)
        XOR     (HL)
        LD      E,A
        LD      D,8
        PUSH    BC
.dot:   RL      E
        SBC     A,A
        CALL    draw_in
        INC     C
        DEC     D
        JR      NZ,.dot
        POP     BC
        INC     B
        LD      A,L
        DEC     HL
        AND     7
        JR      NZ,.row
        POP     BC
        POP     DE
        POP     HL
        LD      A,C
        ADD     A,8
        LD      C,A
        CP      WIDTH
        JR      C,.next
        JP      no_result

row_start       EQU scratch
do_inverse_sketch:
        LD      A,0FFH
        JR      sketch_on
do_sketch:
        XOR     A
sketch_on:
        LD      (paper),A
        CALL    get_text
.start: LD      (row_start),BC
.next:  CALL    next_character
        CP      CHAR(":")
        JP      Z,no_result
        CP      CHAR("*")
        JR      Z,.right
        CP      CHAR("1")
        JR      Z,.ink
        CP      CHAR("0")
        JR      NZ,.move
        LD      A,(paper)
        JR      .draw
.ink:   LD      A,(pen)
.draw:  CALL    draw_in
.right: INC     C
        JR      .next
.move:  LD      BC,(row_start)
        INC     B
        CP      CHAR("N")
        JR      Z,.start
        DEC     B
        INC     C
        CP      CHAR("E")
        JR      Z,.start
        DEC     C
        DEC     B
        CP      CHAR("S")
        JR      Z,.start
        INC     B
        DEC     C
        CP      CHAR("W")
        JR      Z,.start
        REPORT  "P"
