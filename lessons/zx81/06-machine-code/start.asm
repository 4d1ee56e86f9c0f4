; Prints five letters.

        LD      A,38            ; the code of the letter A
        LD      B,5             ; how many times round
letter: RST     10H
        INC     A
        DJNZ    letter

        RET
