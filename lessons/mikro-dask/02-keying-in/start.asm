; The right display follows the keyboard.

again:  LDA     KEYBOARD
        STA     DISPLAY0
        JMP     again
