; Prints a greeting.

        LD      A,16H           ; clear the screen
        CALL    PRNT
        LD      DE,hello
        CALL    MSG
        JP      ST1             ; back to the prompt

hello:  TEXT    "HELLO", 0DH
