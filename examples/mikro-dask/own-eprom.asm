; Burns an EPROM that the machine can start in: a counter of the times that
; Reset has been pressed.
;
;     kit8 run mikro-dask examples/mikro-dask/own-eprom.asm --attach burner --input VPP=1
;
; After the beep, click memory 1's plug to put the spare there, and press Reset.
; With --attach sockets,file=spare.bin the chip is still burnt the next time.

EPROM   EQU     $F800           ; where the chip will be

start:  LDA     #$FF            ; 62 ms, longer than the pulse
        STA     SHORT_COUNT
        LDA     #15
        STA     MEDIUM_COUNT

        LDY     #0
        LDX     #0
.code:  LDA     counter,X
        JSR     burn
        INX
        CPX     #counter_end - counter
        BNE     .code

        LDY     #>($FFFC - EPROM) ; the reset vector
        LDX     #<$FFFC
        LDA     #<EPROM
        JSR     burn
        INX
        LDA     #>EPROM
        JSR     burn
        STA     BEEPER
        RTS

; Burns A into the cell Y:X.
burn:   STY     BURN_HIGH
        STX     BURN_LOW
        STA     BURN_DATA
        STA     BURN_PULSE
        STY     DISPLAY2
        STX     DISPLAY1
        STA     DISPLAY0
        JMP     MEDIUM_PAUSE

; It has no absolute jump, so it runs wherever it is put.
counter:
        INC     $00
        LDA     $00
        STA     PORT
        STA     DISPLAY0
        LDA     #$EE
        STA     DISPLAY1
        STA     DISPLAY2
        BNE     *
counter_end:
