; Prints a dot for each frame.

        LD      B,32
dot:    LD      A,27            ; the code of a dot
        RST     10H
        CALL    frame
        DJNZ    dot
        RET

; Waits for the next frame. Changes A and C.
frame:  LD      A,(FRAMES)
        LD      C,A
same:   LD      A,(FRAMES)
        CP      C
        JR      Z,same
        RET
