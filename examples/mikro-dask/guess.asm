; Guess my number, from 00 to FF. Key in a guess and press Kontrol + 1.
;
; The left display shows the lowest that it can be, the right one the highest,
; and the middle one counts your guesses. When you hit it, it beeps and the
; port's lamps light. Kontrol + 1 then starts again.
;
;     kit8 run mikro-dask examples/mikro-dask/guess.asm

        VARIABLES $00
secret: DS      1
lowest: DS      1
highest: DS     1
guesses: DS     1
dice:   DS      1               ; runs while it waits, so your hand picks the number

        ORG     $0200
start:  LDX     #0
        STX     lowest
        STX     guesses
        STX     PORT
        DEX
        STX     highest
ask:    JSR     show
        JSR     await_key
        LDA     guesses
        BNE     .count
        LDX     dice
        STX     secret
.count: SED
        CLC
        ADC     #1
        CLD
        STA     guesses

        LDX     KEYBOARD
        CPX     secret
        BEQ     won
        BCS     .high
        INX
        CPX     lowest
        BCC     ask             ; that was known already
        STX     lowest
        BCS     ask
.high:  DEX
        CPX     highest
        BCS     ask
        STX     highest
        BCC     ask

won:    STX     lowest
        STX     highest
        JSR     show
        LDA     #$FF
        STA     PORT
        STA     BEEPER
        JSR     await_key
        JMP     start

show:   LDA     lowest
        STA     DISPLAY2
        LDA     guesses
        STA     DISPLAY1
        LDA     highest
        STA     DISPLAY0
        RTS

await_key:
        STA     CLEAR_CONTROL
.wait:  INC     dice
        LDA     CONTROL
        BEQ     .wait
        RTS
