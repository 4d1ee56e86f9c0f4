; Walls along the top and down the left.

        LD      A,16H           ; clear the screen
        CALL    PRNT

        LD      HL,VIDEO
        LD      B,40
across: LD      (HL),43H
        INC     HL
        DJNZ    across

        LD      HL,VIDEO
        LD      DE,40
        LD      B,25
down:   LD      (HL),43H
        ADD     HL,DE
        DJNZ    down

stay:   JR      stay
