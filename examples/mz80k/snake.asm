; Snake. Steer with W A S D, eat the hearts, and keep off the walls, the rocks and
; your own tail. Each meal makes you longer and faster, and leaves a rock.
;
;     kit8 run mz80k snake.asm

COLUMNS         EQU 40
; Display codes.
EMPTY           EQU 00H
WALL            EQU 0A6H
ROCK            EQU 44H
FOOD            EQU 53H
BODY            EQU 47H
FACE            EQU 0CFH
WRECK           EQU 6DH

SLOWEST         EQU 10          ; frames to a step
FASTEST         EQU 3
GROWTH          EQU 3

        ORG     1200H
start:  LD      DE,title
        CALL    MSG
new_game:
        CALL    wait_for_space
        CALL    draw_field
        LD      HL,0
        LD      (score),HL
        LD      (head),HL
        LD      (tail),HL
        LD      HL,VIDEO + 12 * COLUMNS + 10
        LD      (trail),HL
        LD      (HL),FACE
        LD      HL,1
        LD      (heading),HL
        LD      (moving),HL
        LD      A,GROWTH
        LD      (growing),A
        LD      A,4 * SLOWEST + 3
        LD      (pace),A
        LD      A,FOOD
        LD      (VIDEO + 12 * COLUMNS + 20),A
        CALL    show_scores

step:   LD      A,(pace)        ; in quarters of a frame
        SRL     A
        SRL     A
        LD      B,A
.frame: CALL    SNCV
        CALL    steer
        DJNZ    .frame
        CALL    MSTP

        LD      HL,head
        CALL    cell_of
        LD      (HL),BODY
        LD      DE,(heading)
        LD      (moving),DE
        ADD     HL,DE
        LD      A,(HL)
        CP      FOOD
        JR      Z,.meal
        CP      EMPTY
        JR      NZ,crash
        CALL    move_head
        JR      .tail
.meal:  CALL    move_head
        CALL    eat
.tail:  LD      HL,growing
        LD      A,(HL)
        OR      A
        JR      Z,.shrink
        DEC     (HL)
        JR      step
.shrink:
        LD      HL,tail
        CALL    cell_of
        LD      (HL),EMPTY
        LD      HL,tail
        CALL    advance
        JR      step

crash:  LD      (HL),WRECK
        LD      HL,(best)
        LD      DE,(score)
        OR      A
        SBC     HL,DE
        JR      NC,.no_record
        LD      (best),DE
.no_record:
        CALL    show_scores
        LD      HL,12 << 8 | 9
        LD      (CURSOR),HL
        LD      DE,game_over
        CALL    MSG
        LD      A,7
        CALL    XTEMP
        LD      DE,dirge
        CALL    MELDY
        JP      new_game

; Turns the snake if a key is held, but never straight back.
steer:  CALL    GETKY
        LD      HL,turns
        LD      C,A
.next:  LD      A,(HL)
        OR      A
        RET     Z
        INC     HL
        LD      E,(HL)
        INC     HL
        LD      D,(HL)
        INC     HL
        CP      C
        JR      NZ,.next
        LD      HL,(moving)
        ADD     HL,DE
        LD      A,H
        OR      L
        RET     Z
        LD      (heading),DE
        RET

TURN    MACRO   key, cursor_key, offset
        DB      key
        DW      offset
        DB      cursor_key
        DW      offset
        ENDM
turns:  TURN    'W', 12H, -COLUMNS
        TURN    'A', 14H, -1
        TURN    'S', 11H, COLUMNS
        TURN    'D', 13H, 1
        DB      0

; The snake is a ring of screen addresses, from `tail` to `head`.
; In: HL one of those two.  Out: HL the screen address that it points to.
cell_of:
        CALL    place_of
        LD      E,(HL)
        INC     HL
        LD      D,(HL)
        EX      DE,HL
        RET

place_of:
        LD      A,(HL)
        INC     HL
        LD      H,(HL)
        LD      L,A
        LD      BC,trail
        ADD     HL,BC
        RET

advance:
        LD      A,(HL)
        ADD     A,2
        LD      (HL),A
        INC     HL
        LD      A,(HL)
        ADC     A,0
        AND     HIGH (TRAIL_SIZE - 1)
        LD      (HL),A
        RET

; In: HL where it goes.
move_head:
        LD      (HL),FACE
        EX      DE,HL
        LD      HL,head
        CALL    advance
        LD      HL,head
        CALL    place_of
        LD      (HL),E
        INC     HL
        LD      (HL),D
        RET

eat:    LD      HL,760          ; a blip, until the next step
        CALL    TONE
        LD      HL,growing
        LD      A,(HL)
        ADD     A,GROWTH
        LD      (HL),A
        LD      HL,pace
        LD      A,(HL)
        CP      4 * FASTEST + 1
        JR      C,.score
        DEC     (HL)
.score: LD      HL,(score)      ; in decimal digits
        LD      A,L
        ADD     A,10H
        DAA
        LD      L,A
        LD      A,H
        ADC     A,0
        DAA
        LD      H,A
        LD      (score),HL
        CALL    show_scores
        LD      C,ROCK
        CALL    scatter
        LD      C,FOOD
; Puts code C on an empty cell of the field, by chance.
scatter:
        LD      HL,(seed)
        LD      D,H
        LD      E,L
        ADD     HL,HL
        ADD     HL,HL
        ADD     HL,DE
        INC     HL              ; 5 x + 1 comes by every number in time
        LD      (seed),HL
        LD      A,H
        XOR     L
        LD      L,A
        LD      A,H
        RLCA
        RLCA
        AND     3
        OR      HIGH VIDEO
        LD      H,A
        LD      DE,-(VIDEO + COLUMNS)
        EX      DE,HL
        ADD     HL,DE
        JR      NC,scatter      ; the scores' row
        LD      HL,-(VIDEO + 25 * COLUMNS)
        ADD     HL,DE
        JR      C,scatter       ; past the screen
        LD      A,(DE)
        OR      A
        JR      NZ,scatter
        LD      A,C
        LD      (DE),A
        RET

; How long the player takes is the game's only chance.
wait_for_space:
        LD      HL,(seed)
        INC     HL
        LD      (seed),HL
        CALL    GETKY
        CP      ' '
        JR      NZ,wait_for_space
        RET

draw_field:
        LD      DE,top_row
        CALL    MSG
        LD      HL,VIDEO + COLUMNS
        CALL    .across
        LD      DE,COLUMNS - 1
        LD      B,22
.sides: LD      (HL),WALL
        ADD     HL,DE
        LD      (HL),WALL
        INC     HL
        DJNZ    .sides
.across:
        LD      B,COLUMNS
.brick: LD      (HL),WALL
        INC     HL
        DJNZ    .brick
        RET

; Straight into the video RAM, since PRTWRD would hold the game up for four frames.
show_scores:
        LD      HL,VIDEO + 6
        LD      DE,(score)
        CALL    .word
        LD      HL,VIDEO + 36
        LD      DE,(best)
.word:  LD      A,D
        CALL    .byte
        LD      A,E
.byte:  PUSH    AF
        REPT    4
        RRA
        ENDR
        CALL    .digit
        POP     AF
.digit: CALL    DIGASC
        CALL    ACDISP
        LD      (HL),A
        INC     HL
        RET

; In a string, the inverse arrows and letters move the cursor and clear the screen.
title:  TEXT    "Ⓒ⇩⇩⇩⇩⇩⇩⇩               S N A K E⇩⇩⇩⇦⇦⇦⇦⇦⇦⇦⇦⇦●●●●●●☺ ♥Ⓗ⇩⇩⇩⇩⇩⇩⇩⇩⇩⇩⇩⇩⇩⇩"
        TEXT    "   Steer with W A S D.  SPACE starts.\r"
top_row:
        TEXT    "ⒸSCORE                          BEST\r"
game_over:
        TEXT    " GAME OVER. SPACE AGAIN \r"
dirge:  TEXT    "G2E▂A▂F6\r"

seed:   DW      1
best:   DW      0

        VARIABLES 2000H
score:  DS      2
heading:
        DS      2               ; what a step adds to the head's address
moving: DS      2               ; what the last step added
growing:
        DS      1
pace:   DS      1
head:   DS      2
tail:   DS      2
TRAIL_SIZE      EQU 2048
trail:  DS      TRAIL_SIZE
