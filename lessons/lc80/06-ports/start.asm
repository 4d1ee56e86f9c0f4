; Copies port B to the lamps on port A.

        LD      A,0FH           ; port A: all outputs
        OUT     (USER_A_CONTROL),A

again:  IN      A,(USER_B)
        OUT     (USER_A),A
        JR      again
