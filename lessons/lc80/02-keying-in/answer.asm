; Spells a word in hex.

        LD      DE,0C0FFH
        CALL    ADRSDP
        LD      A,0EEH
        CALL    DADP
        RET
