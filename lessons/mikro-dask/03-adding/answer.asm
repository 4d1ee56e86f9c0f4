; Doubles the keyboard's number, in decimal.

        SED
        LDA     #0
        STA     DISPLAY2
        STA     DISPLAY1

again:  LDA     KEYBOARD
        CLC
        ADC     KEYBOARD
        STA     DISPLAY0
        LDA     #0
        ADC     #0              ; the carry is the hundreds
        STA     DISPLAY1
        JMP     again
