; The clock. A counter counts the seconds down to noon or midnight, and then
; interrupts.

HALF_DAY        EQU 43200
PRESCALER_HZ    EQU 31250

; Sets the clock, starts its second now, and enables interrupts.
; In: A 0 before noon or 1 after, DE the seconds.  Changes: AF.
        SECTION setting_clock AT 0308H
TIMST:  DI
        PUSH    HL
        LD      (AFTERNOON),A
        LD      A,CLOCK_RUNS
        LD      (CLOCK_STATE),A
        LD      HL,TIMER_CONTROL
        LD      (HL),PRESCALER_MODE
        LD      (HL),SECONDS_MODE
        LD      HL,HALF_DAY
        OR      A
        SBC     HL,DE
        CALL    set_seconds_left

; A counter takes its count only at a clock pulse. So the prescaler's first
; period is short, and the next count waits in it for that period's end.
        LD      HL,PRESCALER
        LD      (HL),5
        LD      (HL),0
        LD      A,4
        CALL    DELAY
        LD      (HL),LOW PRESCALER_HZ
        LD      (HL),HIGH PRESCALER_HZ
        LD      A,110
        CALL    DELAY
        POP     HL
        EI
        RET

        SECTION reading_clock
; Enables interrupts.
; Out: A and DE as TIMST takes them.  Changes: F.
TIMRD:  PUSH    HL
        EI                      ; a half day that is over is counted first
        NOP
        DI
        CALL    seconds_left
        LD      HL,HALF_DAY
        DEC     DE
        SCF
        SBC     HL,DE
        JR      NC,.done
        LD      HL,-1           ; the counter has passed 0, and has yet to take its new count
        OR      A
        SBC     HL,DE
.done:  EX      DE,HL
        LD      A,(AFTERNOON)
        POP     HL
        EI
        RET

; The interrupt. It may come late, after the tape, and then the counter is below 0.
half_day_over:
        PUSH    AF
        PUSH    DE
        PUSH    HL
        LD      HL,AFTERNOON
        LD      A,(HL)
        XOR     1
        LD      (HL),A
        CALL    seconds_left
        LD      HL,HALF_DAY - 1 ; as it is taken a second from now
        ADD     HL,DE
        CALL    set_seconds_left
        POP     HL
        POP     DE
        POP     AF
        EI
        RET

; Out: DE.  Changes: HL.
seconds_left:
        LD      HL,TIMER_CONTROL
        LD      (HL),LATCH_SECONDS
        DEC     HL
        LD      E,(HL)
        LD      D,(HL)
        RET

; In: HL.  Changes: A.
set_seconds_left:
        LD      A,L
        LD      (SECONDS_COUNTER),A
        LD      A,H
        LD      (SECONDS_COUNTER),A
        RET
