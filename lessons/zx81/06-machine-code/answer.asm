; Prints the alphabet, and the digits backwards.

        LD      A,38            ; the code of the letter A
        LD      B,26            ; how many times round
letter: RST     10H
        INC     A
        DJNZ    letter

        LD      A,118           ; a new row
        RST     10H

        LD      A,37            ; the code of 9
        LD      B,10
digit:  RST     10H
        DEC     A
        DJNZ    digit

        RET
