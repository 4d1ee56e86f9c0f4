; An egg timer on the AMV, which interrupts every two seconds. Key in the
; minutes and press Kontrol + 1. At zero it beeps until a Kontrol key comes.
;
;     kit8 run mikro-dask examples/mikro-dask/egg-timer.asm --attach amv,to=nmi

        VARIABLES $00
seconds: DS     1               ; both in BCD
minutes: DS     1

        ORG     $0200
start:  LDA     #0
        STA     seconds
        STA     minutes
        STA     CLEAR_CONTROL
.idle:  JSR     show
        LDA     CONTROL
        BEQ     .idle
        LDA     KEYBOARD
        STA     minutes
        STA     CLEAR_CONTROL

.count: JSR     show
        LDA     minutes
        ORA     seconds
        BNE     .count

        LDA     #$70
        STA     SHORT_COUNT
        STA     MEDIUM_COUNT
.ring:  STA     BEEPER
        JSR     MEDIUM_PAUSE
        LDA     CONTROL
        BEQ     .ring
        BNE     start

show:   LDA     #0
        STA     DISPLAY2
        LDA     minutes
        STA     DISPLAY1
        LDA     seconds
        STA     DISPLAY0
        RTS

; RTI brings the flags back, decimal mode too; A is ours to keep.
        ORG     NMI_ROUTINE
        PHA
        LDA     seconds
        ORA     minutes
        BEQ     .done
        SED
        SEC
        LDA     seconds
        SBC     #2
        BCS     .store
        LDA     minutes
        SBC     #0              ; less the borrow
        STA     minutes
        LDA     #$58
.store: STA     seconds
.done:  PLA
        RTI
        ASSERT  * <= IRQ_ROUTINE
