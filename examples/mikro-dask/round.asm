; A round for two voices, over a drum made of noise and the envelope.
;
;     kit8 run mikro-dask examples/mikro-dask/round.asm --attach music

; Tone periods: 62500 / the frequency.
D4      EQU     213
E4      EQU     190
G4      EQU     159
A4      EQU     142
B4      EQU     127
D5      EQU     106
E5      EQU     95
REST    EQU     0

; The chip's registers.
TONE_A  EQU     0
TONE_B  EQU     2
NOISE   EQU     6
MIXER   EQU     7
LEVEL_A EQU     8
LEVEL_B EQU     9
LEVEL_C EQU     10
ENVELOPE_COARSE EQU 12
SHAPE   EQU     13

LENGTH  EQU     32              ; a power of 2
BEHIND  EQU     8               ; how much later the second voice is

; Writes A to a register.
PUT     MACRO   register
        LDY     #register
        STY     MUSIC_REGISTER
        STA     MUSIC_WRITE
        ENDM

SETTING MACRO   register, value
        LDA     #value
        PUT     register
        ENDM

start:  SETTING MIXER, %00011100 ; 0 is on: tones on A and B, noise on C
        SETTING NOISE, 12
        SETTING LEVEL_A, 13
        SETTING LEVEL_C, $10    ; from the envelope
        SETTING ENVELOPE_COARSE, 1
        LDA     #$FF            ; a note is a quarter of a second
        STA     SHORT_COUNT
        LDA     #60
        STA     MEDIUM_COUNT

        LDX     #0
note:   STX     DISPLAY0
        LDA     tune,X
        PUT     TONE_A
        TXA
        SEC
        SBC     #BEHIND
        BNE     .second
        SETTING LEVEL_B, 11     ; it comes in
        LDA     #0
.second:
        AND     #LENGTH - 1
        TAY
        LDA     tune,Y
        PUT     TONE_B
        TXA
        AND     #3
        BNE     .sound
        SETTING SHAPE, 0        ; each write is one stroke of the drum
.sound: JSR     MEDIUM_PAUSE
        INX
        TXA
        AND     #LENGTH - 1
        TAX
        JMP     note

tune:   DB      G4, A4, B4, D5, B4, A4, G4, REST
        DB      B4, D5, E5, B4, D5, D5, B4, REST
        DB      D5, A4, G4, G4, E4, D4, D4, REST
        DB      G4, D4, E4, G4, G4, A4, G4, REST
        ASSERT  * - tune == LENGTH
