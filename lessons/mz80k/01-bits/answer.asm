; A ring in four cells.

        LD      A,11110111B     ; all but the bottom right
        LD      (VIDEO + 12 * 40 + 19),A
        LD      A,11111011B     ; all but the bottom left
        LD      (VIDEO + 12 * 40 + 20),A
        LD      A,11111101B     ; all but the top right
        LD      (VIDEO + 13 * 40 + 19),A
        LD      A,11111110B     ; all but the top left
        LD      (VIDEO + 13 * 40 + 20),A

stay:   JR      stay
