; A 24-hour clock that the CTC keeps.
;
; Key in six digits to set it: hours, minutes, seconds. The clock stands still
; from the first digit to the last.
;
;     kit8 run lc80 examples/lc80/clock.asm

; 900 000 t a second are 16 x 250 x 225, so the clock neither gains nor loses.
CTC_TIMER       EQU 10000101B   ; interrupt, clock / 16, a constant follows
CTC_CONSTANT    EQU 250
TICKS           EQU 225

POINT           EQU CHAR(".")

start:  IM      2
        LD      A,HIGH vector
        LD      I,A
        LD      A,LOW vector
        OUT     (CTC0),A
        LD      A,CTC_TIMER
        OUT     (CTC0),A
        LD      A,CTC_CONSTANT
        OUT     (CTC0),A
        EI

running:
        CALL    draw
        CALL    DAK2
        JR      C,running
        LD      HL,KEY_VALUES   ; DAK2 gives a position; this table its value
        LD      E,A
        LD      D,0
        ADD     HL,DE
        LD      A,(HL)
        CP      10
        JR      NC,running

        DI                      ; a digit: set the time
        LD      HL,0
        LD      (time),HL
        LD      (time + 1),HL
        LD      C,6
.digit: LD      HL,time
        REPT    3
        RLD
        INC     HL
        ENDR
        CALL    draw
        DEC     C
        JR      Z,.set
.key:   CALL    DAK1
        CP      10
        JR      NC,.key
        JR      .digit
.set:   LD      A,TICKS
        LD      (countdown),A
        EI
.held:  CALL    DAK2            ; or the last digit would start it all again
        JR      NC,.held
        JR      running

; Writes the time into the display, with points between its parts.
draw:   LD      IX,DATLED
        LD      A,(time)
        CALL    DADP
        LD      DE,(time + 1)
        CALL    ADRSDP
        SET     4,(IX+2)
        SET     4,(IX+4)
        ASSERT  POINT == 1 << 4
        RET

tick:   PUSH    AF
        PUSH    DE
        PUSH    HL
        LD      HL,countdown
        DEC     (HL)
        JR      NZ,.done
        LD      (HL),TICKS
        LD      DE,limits
.carry: INC     HL              ; seconds, then minutes, then hours
        LD      A,(DE)
        OR      A
        JR      Z,.done
        LD      A,(HL)
        ADD     A,1
        DAA
        LD      (HL),A
        EX      DE,HL
        CP      (HL)
        EX      DE,HL
        JR      C,.done
        LD      (HL),0
        INC     DE
        JR      .carry
.done:  POP     HL
        POP     DE
        POP     AF
        EI
        RETI

limits: DB      60H, 60H, 24H, 0
countdown:
        DB      TICKS
time:   DB      00H, 00H, 12H   ; seconds, minutes, hours, in BCD

        ALIGN   8               ; as the CTC wants it
vector: DW      tick
