; A dot in row 12, column 19.

        LD      A,11110001B
        LD      (VIDEO + 12 * 40 + 19),A

stay:   JR      stay
