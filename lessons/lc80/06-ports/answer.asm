; The switches on lamps 0 to 3, and their opposite on lamps 4 to 7.

        LD      A,0FH           ; port A: all outputs
        OUT     (USER_A_CONTROL),A

again:  IN      A,(USER_B)
        AND     00001111B       ; the switches alone
        LD      C,A
        XOR     00001111B       ; their opposite
        RLCA
        RLCA
        RLCA
        RLCA                    ; moved to the upper half
        OR      C
        OUT     (USER_A),A
        JR      again
