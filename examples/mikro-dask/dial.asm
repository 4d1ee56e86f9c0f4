; A dial that follows the keyboard. The motor turns, the shorter way round, to
; the position that the keyboard shows: 00 to 5F, of the 96 half steps in a turn.
; The program makes each step itself.
;
;     kit8 run mikro-dask examples/mikro-dask/dial.asm --attach stepper,trig=bit7,retn=bit0,set=low

TURN    EQU     96
TRIG    EQU     %10000000
CLOCKWISE EQU   %00000001

        VARIABLES $00
position: DS    1

        ORG     $0200
start:  LDA     #0
        STA     position
        LDA     #60             ; 10 ms for each half of a pulse
        STA     SHORT_COUNT
        LDA     #10
        STA     MEDIUM_COUNT

follow: LDX     position
        STX     DISPLAY0
        LDA     KEYBOARD
        STA     DISPLAY2
        CMP     #TURN
        BCS     follow          ; there is no such position
        SEC
        SBC     position
        BEQ     follow
        BCS     .ahead
        ADC     #TURN
.ahead: CMP     #TURN / 2       ; how far it is clockwise
        BCS     .back

        LDA     #CLOCKWISE
        INX
        CPX     #TURN
        BNE     .step
        LDX     #0
        BEQ     .step
.back:  LDA     #0
        DEX
        BPL     .step
        LDX     #TURN - 1

.step:  STX     position
        STA     PORT
        JSR     MEDIUM_PAUSE
        ORA     #TRIG           ; the rising edge is the step
        STA     PORT
        JSR     MEDIUM_PAUSE
        JMP     follow
