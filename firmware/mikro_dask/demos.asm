; Small programs to try first. Each runs until RESET.

; Beeps, with gaps that grow.
        SECTION beeper_demo AT $FE00
beeps:  LDA     #$60
        STA     SHORT_COUNT
.beep:  STA     BEEPER
        JSR     MEDIUM_PAUSE
        REPT    4
        INC     MEDIUM_COUNT
        ENDR
        JMP     .beep

; Three lights run up the port. The carry flag is a ninth place in their ring.
        SECTION running_light AT $FE20
lights: LDA     #FIFTH_COUNT
        STA     SHORT_COUNT
        STA     MEDIUM_COUNT
        LDA     #%01110000
        CLC
.step:  STA     PORT
        JSR     MEDIUM_PAUSE
        STA     BEEPER
        ROL     A
        JMP     .step

; Counts in decimal on all three displays.
        SECTION counter AT $FE40
count:  LDA     #FIFTH_COUNT
        STA     SHORT_COUNT
        STA     MEDIUM_COUNT
        LDA     #0
        SED
.next:  CLC
        ADC     #1
        JSR     show_on_all
        JSR     MEDIUM_PAUSE
        JMP     .next

; Takes the traffic light through its four phases, a second each.
        SECTION traffic_light AT $FE60
traffic:
        LDA     #SECOND_SHORT
        STA     SHORT_COUNT
        LDA     #SECOND_MEDIUM
        STA     MEDIUM_COUNT
.round: LDX     #3
.phase: LDA     .phases,X
        STA     PORT
        JSR     MEDIUM_PAUSE
        DEX
        BPL     .phase
        BMI     .round
.phases:
        DB      $22, $41, $22, $14 ; the last first

        SECTION keyboard_echo AT $FE80
echo_keys:
        LDA     KEYBOARD
        STA     PORT
        JSR     show_on_all
        JMP     echo_keys

        SECTION port_echo AT $FE90
echo_port:
        LDA     PORT
        JSR     show_on_all
        JMP     echo_port

        SECTION show_on_all
show_on_all:
        STA     DISPLAY0
        STA     DISPLAY1
        STA     DISPLAY2
        RTS
