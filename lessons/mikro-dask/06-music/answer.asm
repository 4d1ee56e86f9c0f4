; A doorbell.

        LDA     #255
        STA     SHORT_COUNT
        LDA     #121            ; half a second
        STA     MEDIUM_COUNT

        LDX     #7              ; voice A's tone on, all else off
        LDA     #%00111110
        JSR     put
        LDX     #0              ; its period
        LDA     #100            ; 62500 / 625
        JSR     put
        LDX     #8              ; loud
        LDA     #15
        JSR     put
        JSR     MEDIUM_PAUSE

        LDX     #0
        LDA     #125            ; 62500 / 500
        JSR     put
        JSR     MEDIUM_PAUSE

        LDX     #8              ; silent
        LDA     #0
        JSR     put
stay:   JMP     stay

; Writes A to the chip's register X.
put:    STX     MUSIC_REGISTER
        STA     MUSIC_WRITE
        RTS
