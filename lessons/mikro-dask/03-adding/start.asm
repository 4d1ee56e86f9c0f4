; Adds 1 to the keyboard's byte.

        LDA     #0
        STA     DISPLAY2
        STA     DISPLAY1

again:  LDA     KEYBOARD
        CLC
        ADC     #1
        STA     DISPLAY0
        JMP     again
