; Lights the lamps while switch 0, and no other, is on.

again:  LDA     PORT            ; the switches
        CMP     #%00000001
        BEQ     alarm

        LDA     #$00
        STA     PORT            ; the lamps
        JMP     again

alarm:  LDA     #$FF
        STA     PORT
        JMP     again
