; Shows three times each key.

        LD      DE,0
        CALL    ADRSDP
        LD      IX,DATLED

again:  CALL    DAK1
        LD      B,A             ; how many times round
        LD      A,0             ; the total so far
more:   ADD     A,3
        DJNZ    more
show:   CALL    DADP
        JR      again
