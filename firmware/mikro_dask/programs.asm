; The larger programs. Each runs until RESET.

; ---- The clock ----

        VARIABLES $50
time:   DS      3               ; seconds, minutes and hours, in BCD

; Starts at midnight, with a pause of one second.
        SECTION clock AT $F940
        LDA     #0
        STA     time
        STA     time + 1
        STA     time + 2
        LDA     #SECOND_SHORT
        STA     SHORT_COUNT
        LDA     #SECOND_MEDIUM
        STA     MEDIUM_COUNT

; Goes on from the time and the pause as they are.
        ASSERT  * == $F950
tick:   SED
        LDX     #0
.count: CLC
        LDA     time,X
        ADC     #1
        STA     time,X
        CMP     .limits,X
        BCC     .show
        LDA     #0              ; start again, and carry into the next
        STA     time,X
        INX
        CPX     #3
        BNE     .count
.show:  CLD
        LDX     #2
.digits:
        LDA     time,X
        STA     DISPLAY0,X
        DEX
        BPL     .digits
        JSR     MEDIUM_PAUSE
        JMP     tick
.limits:
        DB      $60, $60, $24

; ---- The burner ----

        VARIABLES $00
source: DS      2
target: DS      2
last:   DS      1               ; the number of bytes, less one

; The pause outlasts the 50 ms pulse, during which no latch may change.
        SECTION burner AT $FB00
burner: LDA     #FIFTH_COUNT
        STA     SHORT_COUNT
        STA     MEDIUM_COUNT
        LDY     #0
.byte:  LDA     target + 1
        STA     BURN_HIGH
        STA     DISPLAY2
        LDA     target
        STA     BURN_LOW
        STA     DISPLAY1
        LDA     (source),Y
        STA     BURN_DATA
        STA     DISPLAY0
        STA     BURN_PULSE
        JSR     MEDIUM_PAUSE
        CPY     last
        BEQ     .done
        INC     target
        INY
        JMP     .byte
.done:  STA     BEEPER
        JMP     *

; ---- The adder ----

FIRST_NUMBER    EQU $01         ; three bytes each, the highest first
SECOND_NUMBER   EQU $04
ADD_KEY         EQU 7

; CTRL+1 to 6 store the keyboard's byte, and CTRL+7 shows the sum.
        SECTION adder AT $FC00
adder:  JSR     await_control
        CPX     #ADD_KEY
        BEQ     .add
        BCS     adder
        LDA     KEYBOARD
        STA     FIRST_NUMBER - 1,X
        STA     DISPLAY0
        JMP     adder
.add:   SED
        CLC
        IRP     place, 0, 1, 2
        LDA     FIRST_NUMBER + 2 - place
        ADC     SECOND_NUMBER + 2 - place
        STA     DISPLAY0 + place
        ENDM
        CLD
        JMP     adder

; ---- The organ ----

; The user's tables: a tone period for each key and channel, and the registers.
TONES           EQU $10
REGISTER_VALUES EQU $50
ENVELOPE        EQU $0B         ; the first of its three registers
LAST_REGISTER   EQU $0D

        SECTION organ AT $FD00
organ:  LDY     #0
.load:  STY     MUSIC_REGISTER  ; from Y up; the last starts the envelope
        LDX     REGISTER_VALUES,Y
        STX     MUSIC_WRITE
        INY
        CPY     #LAST_REGISTER + 1
        BNE     .load
        JSR     await_control
        REPT    3, channel
        LDA     #2 * channel
        STA     MUSIC_REGISTER
        LDA     TONES + $10 * channel,X
        STA     MUSIC_WRITE
        ENDR
        LDY     #ENVELOPE
        BNE     .load

; Waits for a new control key.  Out: X.
        SECTION await_control
await_control:
        STX     CLEAR_CONTROL
.wait:  LDX     CONTROL
        BEQ     .wait
        RTS
