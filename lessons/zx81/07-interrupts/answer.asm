; Counts down from 3, a digit a second.

        LD      A,31            ; the code of 3
        RST     10H
        CALL    second
        LD      A,30
        RST     10H
        CALL    second
        LD      A,29
        RST     10H
        CALL    second
        LD      A,28
        RST     10H
        RET

; Waits for 50 frames. Changes A, B and C.
second: LD      B,50
more:   CALL    frame
        DJNZ    more
        RET

; Waits for the next frame. Changes A and C.
frame:  LD      A,(FRAMES)
        LD      C,A
same:   LD      A,(FRAMES)
        CP      C
        JR      Z,same
        RET
