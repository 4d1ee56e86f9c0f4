; Plays a fanfare.

        LD      A,4
        CALL    XTEMP
        LD      DE,tune
        CALL    MELDY
        JP      ST1

tune:   TEXT    "D1#FAR", 0D7H, "D5", 0DH
