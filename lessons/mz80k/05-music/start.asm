; Plays a tune.

        LD      A,4
        CALL    XTEMP
        LD      DE,tune
        CALL    MELDY
        JP      ST1

tune:   TEXT    "C3E3G5", 0DH
