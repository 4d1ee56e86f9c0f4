; A crossing where the main road, direction 1, has green until a car waits on
; the side road. Switch 0 is that car. Switch 7 is the night, with blinking
; yellow.
;
;     kit8 run mikro-dask examples/mikro-dask/crossing.asm --attach traffic-light --attach switches

RED     EQU     1
YELLOW  EQU     2
GREEN   EQU     4

; The lamps of the main road and the side road, and for how many quarter seconds.
PHASE   MACRO   main, side, quarters
        LDA     #(main) | (side) << 4
        LDX     #quarters
        JSR     hold
        ENDM

start:  LDA     #$FF            ; MEDIUM_PAUSE then takes 0.248 s
        STA     SHORT_COUNT
        LDA     #60
        STA     MEDIUM_COUNT

main_road:
        PHASE   GREEN, RED, 1
        LDA     PORT
        BMI     night
        LSR     A
        BCC     main_road

        PHASE   YELLOW, RED, 6
        PHASE   RED, RED, 2
        PHASE   RED, RED | YELLOW, 4
        PHASE   RED, GREEN, 16
        PHASE   RED, YELLOW, 6
morning:
        PHASE   RED, RED, 2
        PHASE   RED | YELLOW, RED, 4
        PHASE   GREEN, RED, 16  ; so that the main road gets its turn too
        JMP     main_road

night:  PHASE   YELLOW, YELLOW, 2
        PHASE   0, 0, 2
        LDA     PORT
        BMI     night
        BPL     morning

hold:   STA     PORT
        STX     DISPLAY0        ; counts down
        JSR     MEDIUM_PAUSE
        DEX
        BNE     hold
        RTS
