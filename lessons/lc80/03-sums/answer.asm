; Shows five times each key's value.

        LD      DE,0            ; zeros in the left four digits
        CALL    ADRSDP
        LD      IX,DATLED       ; the digits that DAK1 shows

again:  CALL    DAK1            ; A = the next key
        LD      C,A
        ADD     A,A             ; twice
        ADD     A,A             ; four times
        ADD     A,C             ; five times
        CALL    DADP
        JR      again
