; D moves a ball to the right.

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
        JR      draw

right:  INC     C
        JR      draw
