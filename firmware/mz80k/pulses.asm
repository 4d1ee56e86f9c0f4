; The signal on the tape. A pulse is high and then low: 480 t and 554 t for a
; short one, which is a 0, and 940 t and 988 t for a long one. A byte is a long
; pulse and its bits from the highest. The checksum counts the ones.
;
; All of these look for BREAK, whose row must be selected.

        SECTION writing_pulses
; The low half allows for 21 t in the caller's loop.
; In: carry for a long one, which it counts in DE.  Changes: AF.
write_pulse:
        LD      A,TAPE_HIGH
        LD      (SWITCH),A
        LD      A,(KEYS)
        BIT     BREAK_BIT,A
        JP      Z,tape_break
        JR      C,.long
        LD      A,28
        CALL    DELAY
        LD      A,TAPE_LOW
        LD      (SWITCH),A
        LD      A,33
        JP      DELAY
.long:  INC     DE
        LD      A,60
        CALL    DELAY
        LD      A,TAPE_LOW
        LD      (SWITCH),A
        LD      A,65
        JP      DELAY

; In: BC their number.  Changes: AF BC.
write_shorts:
        OR      A
.next:  CALL    write_pulse
        DEC     BC
        LD      A,B
        OR      C
        JR      NZ,.next
        RET

; In: B the mark.  Changes: AF BC DE.
write_mark:
        LD      C,B
.next:  SCF
        CALL    write_pulse
        DJNZ    .next
        CALL    write_shorts
write_long:
        SCF
        JR      write_pulse

; In: BC bytes from HL.  Changes: AF DE.
write_copy:
        PUSH    BC
        PUSH    HL
        LD      DE,0
.next:  PUSH    BC
        LD      C,(HL)
        CALL    write_byte
        POP     BC
        CPI                     ; only to step HL and BC
        JP      PE,.next
        LD      L,E
        LD      C,D
        CALL    write_byte
        LD      C,L
        CALL    write_byte
        POP     HL
        POP     BC
        JR      write_long

; In: C, whose ones it counts in DE.  Changes: AF B.
write_byte:
        SCF
        CALL    write_pulse
        DEC     DE
        LD      B,8
.bit:   RLC     C
        CALL    write_pulse
        DJNZ    .bit
        RET

        SECTION reading_pulses
; Looks 720 t after the rising edge, between the ends of the two kinds. It returns
; only when the signal is low, so that the caller has all of that half for itself.
; Out: carry for a long one, which it counts in DE.  Changes: AF.
read_pulse:
        LD      A,(STATUS)
        AND     TAPE_IN
        JR      NZ,.high
        LD      A,(KEYS)
        AND     1 << BREAK_BIT
        JP      NZ,read_pulse
        JP      tape_break
.high:  LD      A,45
        CALL    DELAY
        LD      A,(STATUS)
        AND     TAPE_IN
        RET     Z
        INC     DE
.long:  LD      A,(KEYS)
        AND     1 << BREAK_BIT
        JP      Z,tape_break
        LD      A,(STATUS)
        AND     TAPE_IN
        JR      NZ,.long
        SCF
        RET

; Reads on to the end of the next mark of this length, give or take a few pulses.
; In: A.  Changes: AF BC DE.
MARK_SLACK      EQU 4
find_mark:
        PUSH    HL
        SUB     MARK_SLACK
        LD      L,A
        LD      B,0             ; long pulses in a row
.longs: CALL    read_pulse
        JR      NC,.first_short
        INC     B
        JR      .longs
.first_short:
        LD      A,B
        SUB     L
        CP      2 * MARK_SLACK + 1
        LD      BC,1            ; short ones after them
        JR      NC,.longs
.shorts:
        CALL    read_pulse
        JR      C,.ended
        INC     C
        JR      NZ,.shorts
        JR      .longs
.ended: INC     B
        LD      A,C
        SUB     L
        CP      2 * MARK_SLACK + 1
        JR      NC,.longs
        POP     HL
        RET

; Reads on to the second copy's first pulse. No byte has this many zeros.
; Changes: AF DE.
skip_gap:
        PUSH    BC
.again: LD      B,GAP / 8
.count: CALL    read_pulse
        JR      C,.again
        DJNZ    .count
.rest:  CALL    read_pulse
        JR      NC,.rest
        POP     BC
        RET

        SECTION reading_bytes
; Stores or compares a copy whose first pulse has been read.
; In: BC bytes from HL.  Out: carry if it is wrong.  Changes: AF DE.
read_copy:
        PUSH    BC
        PUSH    HL
        LD      DE,0
.next:  PUSH    BC
        CALL    read_byte
        LD      A,(TAPE_COMPARES)
        JR      NC,.lost
        OR      A
        LD      A,C
        JR      Z,.store
        CP      (HL)
        JR      Z,.same
.lost:  POP     BC
        JR      .wrong
.store: LD      (HL),A
.same:  POP     BC
        CPI                     ; only to step HL and BC
        JP      PE,.next
        EX      DE,HL
        CALL    read_byte
        LD      A,C
        CP      H
        JR      NZ,.wrong
        CALL    read_bits       ; the pulse after the last byte is no part of it
        LD      A,C
        CP      L
        JR      Z,.done
.wrong: SCF
.done:  POP     HL
        POP     BC
        RET

; Reads eight bits, and the long pulse that must follow them.
; Out: C, whose ones it counts in DE; no carry if that pulse was short.
; Changes: AF B.
read_byte:
        CALL    read_bits
        DEC     DE
        JP      read_pulse

read_bits:
        LD      B,8
.bit:   CALL    read_pulse
        RL      C
        DJNZ    .bit
        RET
