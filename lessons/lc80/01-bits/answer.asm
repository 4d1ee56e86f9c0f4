; An H on the rightmost digit. In both bytes, 0 means on.

        LD      A,10010100B     ; all bars but the top, the bottom and the point
        OUT     (SEGMENTS),A
        LD      A,11111011B     ; the rightmost digit
        OUT     (DIGITS),A
        HALT
