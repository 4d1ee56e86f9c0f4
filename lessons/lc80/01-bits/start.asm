; One bar on one digit. In both bytes, 0 means on.

        LD      A,11111011B     ; which bars
        OUT     (SEGMENTS),A
        LD      A,01111111B     ; which digits
        OUT     (DIGITS),A
        HALT
