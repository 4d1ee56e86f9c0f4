; A and D move a ball between columns 0 and 9.

        LD      A,16H           ; clear the screen
        CALL    PRNT
        LD      C,4             ; the ball's column

draw:   LD      H,12
        LD      L,C
        CALL    CALVAD
        LD      (HL),47H        ; a ball

up:     CALL    GETKY           ; wait until no key is down
        CP      0
        JR      NZ,up
down:   CALL    GETKY           ; and then until one is
        CP      0
        JR      Z,down
        LD      (HL),0          ; rub the ball out

        CP      'D'
        JR      Z,right
        CP      'A'
        JR      Z,left
        JR      draw

left:   LD      A,C
        CP      0
        JR      Z,draw
        DEC     C
        JR      draw

right:  LD      A,C
        CP      9
        JR      Z,draw
        INC     C
        JR      draw
