; A piano with six keys.

        LD      IX,DATLED

again:  CALL    DAK1
        CP      6
        JR      NC,again        ; past the table's end
        LD      HL,notes
        LD      E,A
        LD      D,0
        ADD     HL,DE           ; HL points at this key's byte
        LD      C,(HL)          ; the wait
        LD      HL,100          ; the number of waves
        CALL    SOUND
        JR      again

notes:  DB      85, 75, 67, 63, 56, 49
