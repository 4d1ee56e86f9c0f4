; A piano with two keys.

        LD      IX,DATLED

again:  CALL    DAK1
        LD      HL,notes
        LD      E,A
        LD      D,0
        ADD     HL,DE           ; HL points at this key's byte
        LD      C,(HL)          ; the wait
        LD      HL,100          ; the number of waves
        CALL    SOUND
        JR      again

notes:  DB      85, 75
