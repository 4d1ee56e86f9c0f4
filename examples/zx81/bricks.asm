; Knock down the wall. 5 and 8 move the bat, and 0 serves.
;
;     kit8 run zx81 bricks.asm --keys position

ROW             EQU 33          ; bytes, with the NEWLINE
WALL            EQU CHAR("█")
BRICK           EQU CHAR("▒")
BAT_CODE        EQU CHAR("▀")
BALL_CODE       EQU CHAR("O")
BAT_ROW         EQU 21
BAT_WIDTH       EQU 5
BRICKS          EQU 4 * 30
DIGIT_0         EQU CHAR("0")

start:  CALL    SLOW
        CALL    CLS
        LD      DE,heading
        LD      BC,HEADING_SIZE
        CALL    PRINT_STRING
new_wall:
        CALL    draw_field
serve:  CALL    move_bat
        CALL    next_frame
        LD      A,0EFH          ; the half-row from 0 to 6
        IN      A,(0FEH)
        RRA
        JR      C,serve
        LD      A,(bat)
        ADD     A,BAT_WIDTH / 2
        LD      C,A
        LD      B,BAT_ROW - 1
        CALL    cell
        LD      (ball),HL
        LD      HL,-ROW
        LD      (down),HL

play:   REPT    2
        CALL    next_frame
        CALL    next_frame
        CALL    move_bat
        ENDR
        CALL    move_ball
        LD      A,(bricks_left)
        OR      A
        JR      Z,new_wall
        LD      BC,(BAT_ROW + 1) << 8
        CALL    cell
        LD      DE,(ball)
        EX      DE,HL
        OR      A
        SBC     HL,DE
        JR      C,play
        ADD     HL,DE
        LD      (HL),0
        LD      BC,31
        CALL    cell
        DEC     (HL)            ; the screen itself counts the balls
        LD      A,(HL)
        CP      DIGIT_0
        JR      NZ,serve
        LD      BC,12 << 8 | 11
        CALL    PRINT_AT
        LD      DE,game_over
        LD      BC,9
        JP      PRINT_STRING

; Each direction turns round if something is in its way, and so do both at a corner.
move_ball:
        LD      HL,(ball)
        LD      (HL),0
        LD      DE,(across)
        CALL    probe
        LD      (across),DE
        LD      DE,(down)
        CALL    probe
        LD      (down),DE
        PUSH    HL
        LD      HL,(across)
        ADD     HL,DE
        EX      DE,HL
        POP     HL
        CALL    probe
        JR      NZ,.corner
        ADD     HL,DE
        LD      (ball),HL
        LD      (HL),BALL_CODE
        RET
.corner:
        LD      (HL),BALL_CODE
        LD      DE,(across)
        CALL    turn
        LD      (across),DE
        LD      DE,(down)
        CALL    turn
        LD      (down),DE
        RET

; Looks at HL + DE, and breaks a brick there.  Out: Z if it is empty; else DE turned.
probe:  PUSH    HL
        ADD     HL,DE
        LD      A,(HL)
        CP      BRICK
        CALL    Z,break_brick
        POP     HL
        OR      A
        RET     Z
turn:   PUSH    HL
        LD      HL,0
        OR      A
        SBC     HL,DE
        EX      DE,HL
        POP     HL
        RET

break_brick:
        LD      (HL),0
        LD      HL,bricks_left
        DEC     (HL)
        LD      BC,9
        CALL    cell
.digit: INC     (HL)
        LD      A,(HL)
        CP      DIGIT_0 + 10
        RET     C
        LD      (HL),DIGIT_0
        DEC     HL
        JR      .digit

move_bat:
        LD      HL,bat
        LD      A,0F7H          ; the half-row from 1 to 5
        IN      A,(0FEH)
        AND     10H
        JR      NZ,.right
        DEC     (HL)
        JR      NZ,.right
        INC     (HL)
.right: LD      A,0EFH
        IN      A,(0FEH)
        AND     04H
        JR      NZ,.draw
        LD      A,(HL)
        CP      31 - BAT_WIDTH
        ADC     A,0
        LD      (HL),A
.draw:  LD      C,(HL)
        DEC     C
        LD      B,BAT_ROW
        CALL    cell
        CALL    .rub_out
        REPT    BAT_WIDTH
        INC     HL
        LD      (HL),BAT_CODE
        ENDR
        INC     HL
.rub_out:
        LD      A,(HL)
        CP      BAT_CODE
        RET     NZ
        LD      (HL),0
        RET

draw_field:
        LD      A,BRICKS
        LD      (bricks_left),A
        LD      B,BAT_ROW + 1
.row:   LD      A,B
        SUB     4
        CP      4
        SBC     A,A
        AND     BRICK           ; in rows 4 to 7
        DEC     B
        JR      NZ,.fill
        LD      A,WALL
.fill:  INC     B
        LD      C,0
        CALL    cell
        LD      (HL),WALL
        LD      C,30
.cell:  INC     HL
        LD      (HL),A
        DEC     C
        JR      NZ,.cell
        INC     HL
        LD      (HL),WALL
        DJNZ    .row
        RET

; In: B row, C column.  Out: HL its place in the display file. Keeps A, BC and DE.
cell:   PUSH    BC
        PUSH    DE
        LD      H,0
        LD      L,B
        LD      D,H
        LD      E,L
        REPT    5
        ADD     HL,HL
        ENDR
        ADD     HL,DE
        LD      B,D
        ADD     HL,BC
        LD      DE,(D_FILE)
        ADD     HL,DE
        INC     HL
        POP     DE
        POP     BC
        RET

next_frame:
        LD      HL,FRAMES
        LD      A,(HL)
.wait:  CP      (HL)
        JR      Z,.wait
        RET

heading:
        TEXT    "SCORE 0000  5<>8 0 SERVE  LEFT 3"
HEADING_SIZE    EQU $ - heading
game_over:
        TEXT    "%G%A%M%E% %O%V%E%R"

ball:   DW      0
across: DW      1
down:   DW      0
bat:    DB      13
bricks_left:
        DB      0
