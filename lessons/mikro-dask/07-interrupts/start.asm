; The main program shows the keyboard, and an interrupt beeps.

count   EQU     $10             ; EQU names a number: here, a free address

        ORG     $0200
        LDA     #0
        STA     count
        STA     DISPLAY2
        STA     DISPLAY1
again:  LDA     KEYBOARD
        STA     DISPLAY0
        JMP     again

        ORG     NMI_ROUTINE
        STA     BEEPER
        RTI
