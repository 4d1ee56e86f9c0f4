; Prints two texts.

        LD      A,16H           ; clear the screen
        CALL    PRNT
        LD      DE,name
        CALL    MSG
        CALL    LETNL
        CALL    LETNL
        LD      DE,offer
        CALL    MSG
        JP      ST1             ; back to the prompt

name:   TEXT    "SHARP MZ-80K", 0DH
offer:  TEXT    "AT YOUR SERVICE", 0DH
