; Echo, a memory game. The machine shows and plays a row of the digits 1 to 4.
; Key it back, and the row grows by one. After a mistake it shows how many
; rounds you won. Any key starts a game.
;
;     kit8 run lc80 examples/lc80/echo.asm

LONGEST EQU     99

        VARIABLES 2200H
row:    DS      LONGEST
length: DS      1
seed:   DS      2

        ORG     2000H
start:  LD      HL,1
        LD      (seed),HL
        LD      IX,title
new_game:
        CALL    DAK2            ; wait for the keys to be up
        JR      NC,new_game
.wait:  CALL    random          ; how long you take makes the row
        CALL    DAK2
        JR      C,.wait
        XOR     A
        LD      (length),A

next_round:
        LD      HL,length
        LD      A,(HL)
        INC     (HL)
        CP      LONGEST
        JR      Z,game_over
        LD      E,A
        LD      D,0
        LD      IY,row
        ADD     IY,DE
        CALL    random
        AND     3
        INC     A
        LD      (IY+0),A

        LD      IX,BLANK_TEXT
        LD      B,60
        CALL    show
        CALL    from_the_top
.play:  PUSH    BC
        LD      A,(IY+0)
        CALL    signal
        LD      B,25
        CALL    show
        LD      IX,BLANK_TEXT
        LD      B,10
        CALL    show
        POP     BC
        INC     IY
        DJNZ    .play

        CALL    from_the_top
        LD      IX,your_turn
.ask:   PUSH    BC
        CALL    DAK1
        POP     BC
        CP      (IY+0)
        JR      NZ,game_over
        PUSH    BC
        CALL    signal
        POP     BC
        INC     IY
        DJNZ    .ask
        JR      next_round

game_over:
        LD      C,0             ; the lowest tone there is
        LD      HL,60
        CALL    SOUND
        LD      A,(length)
        LD      B,A
        LD      A,99H           ; one less than the length, in decimal
.count: ADD     A,1
        DAA
        DJNZ    .count
        LD      HL,result
        CALL    TWOSEG
        LD      IX,result
        JP      new_game

; Out: IY the row, B its length.
from_the_top:
        LD      IY,row
        LD      A,(length)
        LD      B,A
        RET

; Plays the tone of the digit in A.
; Out: IX a text with that digit in its own place.
signal: LD      E,A
        LD      D,0
        LD      HL,tones - 1
        ADD     HL,DE
        LD      C,(HL)
        LD      IX,places - 6
        LD      E,6
.place: ADD     IX,DE
        DEC     A
        JR      NZ,.place
        LD      HL,40
        JP      SOUND

; Shows the text at IX for B scans of 10.5 ms.
show:   CALL    DAK2
        DJNZ    show
        RET

; Out: A. Eight steps of a 16-bit shift register.
random: LD      HL,(seed)
        LD      B,8
.step:  ADD     HL,HL
        SBC     A,A
        AND     2DH
        XOR     L
        LD      L,A
        DJNZ    .step
        LD      (seed),HL
        RET

PITCH   MACRO   hz
        DB      (450000 / hz - 44) / 13
        ENDM

tones:  PITCH   392
        PITCH   523
        PITCH   659
        PITCH   784

places: TEXT    " 1    ", "  2   ", "   3  ", "    4 "
title:  TEXT    " ECHO "
your_turn:
        TEXT    " ---- "
result: TEXT    "End 00"
