; Shows the number of tins in a triangle of so many rows.

        LD      DE,0
        CALL    ADRSDP
        LD      IX,DATLED

again:  CALL    DAK1
        CP      0
        JR      Z,show          ; no rows, no tins
        LD      B,A             ; how many times round
        LD      A,0             ; the total so far
more:   ADD     A,B
        DJNZ    more
show:   CALL    DADP
        JR      again
