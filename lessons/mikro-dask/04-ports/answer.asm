; An alarm: switch 7 arms it, and switch 0 is the door.

again:  LDA     PORT            ; the switches
        AND     #%10000001      ; only these two matter
        CMP     #%10000001
        BEQ     alarm

        LDA     #$00
        STA     PORT            ; the lamps
        JMP     again

alarm:  LDA     #$FF
        STA     BEEPER
        STA     PORT
        JMP     again
