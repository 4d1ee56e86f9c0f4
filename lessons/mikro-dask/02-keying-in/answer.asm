; Two displays and the lamps follow the keyboard.

        LDA     #$AB
        STA     DISPLAY2
again:  LDA     KEYBOARD
        STA     DISPLAY0
        STA     DISPLAY1
        STA     PORT
        JMP     again
