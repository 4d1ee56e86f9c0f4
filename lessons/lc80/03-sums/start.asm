; Shows each key's value plus one.

        LD      DE,0            ; zeros in the left four digits
        CALL    ADRSDP
        LD      IX,DATLED       ; the digits that DAK1 shows

again:  CALL    DAK1            ; A = the next key
        ADD     A,1
        CALL    DADP
        JR      again
