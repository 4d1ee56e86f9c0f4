; Ten blocks in a row.

        LD      A,16H           ; clear the screen
        CALL    PRNT

        LD      HL,VIDEO
        LD      B,10
across: LD      (HL),43H
        INC     HL
        DJNZ    across

stay:   JR      stay
