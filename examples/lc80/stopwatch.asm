; A stopwatch for the LC 80, in tenths of a second. Any key starts it anew.
;
; It has a bug, on purpose: now and then it starts anew by itself.
; docs/debugger.md finds the cause by going backwards.

TICKS   EQU     25              ; in a tenth: 900 000 / (16 x 225) is 250

start:  IM      2
        LD      A,HIGH vector
        LD      I,A
        LD      A,LOW vector
        OUT     (CTC0),A
        LD      A,85H           ; interrupt, clock / 16, a constant follows
        OUT     (CTC0),A
        LD      A,225
        OUT     (CTC0),A
        EI

anew:   LD      HL,0
        LD      (DATLED),HL     ; the two digits on the right stay dark
        LD      (tenths),HL
show:   LD      IX,DATLED
        LD      DE,(tenths)
        CALL    ADRSDP
        SET     4,(IX+3)        ; the point
        CALL    DAK2            ; carry: no key is down
        JR      C,show
        JR      anew

tick:   PUSH    HL
        LD      HL,countdown
        DEC     (HL)
        JR      NZ,.done
        LD      (HL),TICKS
.carry: INC     HL              ; add 1, in decimal
        LD      A,(HL)
        ADD     A,1
        DAA
        LD      (HL),A
        JR      C,.carry
.done:  POP     HL
        EI
        RETI

countdown:
        DB      TICKS
tenths: DW      0
        DB      0

        ALIGN   8
vector: DW      tick
