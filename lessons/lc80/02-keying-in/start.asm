; Shows 42 in the right two digits.

        LD      A,42H
        CALL    DADP
        RET
