; SAVE and LOAD. A bit is a burst of 4 or 9 pulses and a gap, the highest bit first.
; The tape gets the sync level: an OUT makes it high, and reading the keys low.

; Sends the byte at HL, which it keeps. SPACE gives report D.
        SECTION sending AT 031EH
OUT_BYTE:
        LD      D,(HL)
        LD      E,8
.bit:   LD      C,4
        RL      D
        JR      NC,.pulse
        LD      C,9
.pulse: OUT     (SYNC_OFF),A
        LD      B,35            ; 492 T high
        DJNZ    $
        CALL    break_on_tape
        LD      B,30            ; 483 T low
        DJNZ    $
        DEC     C
        JR      NZ,.pulse
.gap:   NOP                     ; 4352 T more
        DJNZ    .gap
        DEC     E
        JR      NZ,.bit
        RET

; Also makes the level low.
break_on_tape:
        CALL    BREAK_1
        RET     C
        JP      broken_off

        ROUTINE do_save
        CALL    STK_FETCH
        LD      A,B
        OR      C
        JP      Z,empty_name
        CALL    SET_FAST
        LD      H,D
        LD      L,E
        ADD     HL,BC
        DEC     HL
        SET     7,(HL)
        EX      DE,HL
        LD      E,0             ; 256 times 20 ms of silence
.quiet: CALL    break_on_tape
        DAWDLE  65000
        DEC     E
        JR      NZ,.quiet
.name:  CALL    OUT_BYTE
        BIT     7,(HL)
        INC     HL
        JR      Z,.name
        LD      HL,VERSN
.byte:  CALL    OUT_BYTE
        CALL    step_to_e_line
        JR      NZ,.byte
        JP      SLOW_IF_WANTED

; Out: HL + 1, and Z if that is E_LINE.
        ROUTINE step_to_e_line
        INC     HL
        LD      DE,(E_LINE)
        OR      A
        SBC     HL,DE
        ADD     HL,DE
        RET

; While it looks for the name, H is 0, DE is in the wanted name, and L counts what
; is left of that. Nothing here takes more than 4 bytes of stack, since the largest
; programs for 1K leave no more.
        ROUTINE do_load
        CALL    STK_FETCH
        CALL    SET_FAST
        LD      (DEST),DE
        LD      (STRLEN),BC
        LD      H,0
.pass:  CALL    read_byte       ; to the end of what is playing
        JR      C,.pass
.start: LD      DE,(DEST)
        LD      L,(IY+LOW STRLEN)
.name:  CALL    read_byte
        JR      NC,.start
        LD      A,(STRLEN)
        OR      A
        JR      Z,.taken        ; any name will do
        LD      A,(DE)
        INC     DE
        DEC     L
        JR      NZ,.compare
        OR      INVERSE
.compare:
        CP      C
        JR      NZ,.pass
.taken: RL      C
        JR      NC,.name
        LD      HL,VERSN
        LD      (IY+LOW E_LINE + 1),0FFH    ; out of reach until it is loaded
.byte:  CALL    read_byte
        JP      NC,start_anew
        LD      (HL),C
        CALL    step_to_e_line
        JR      NZ,.byte
        RES     IS_SLOW,(IY+LOW CDFLAG)
        JP      SLOW_IF_WANTED

; Counts each burst's pulses, and so follows any speed. A stray pulse is no burst.
; Out: C and carry, or no carry after 7 ms of silence. Keeps DE and HL.
        ROUTINE read_byte
        PUSH    DE
        LD      C,1
.bit:   LD      D,0             ; pulses
        LD      B,D
.low:   LD      A,SPACE_ROW
        IN      A,(KEY_PORT)
        OUT     (SYNC_OFF),A    ; which shows the signal as stripes
        RRCA
        JR      NC,.break
        BIT     6,A
        JR      NZ,.rises
        EX      (SP),HL         ; with the next, it stretches a turn to 103 T
        EX      (SP),HL
        DJNZ    .low
        LD      A,D
        CP      1
        CCF
        JR      NC,.done
        CP      3
        JR      C,.bit
        CP      7
        CCF
        RL      C
        JR      NC,.bit
.done:  POP     DE
        RET
.rises: INC     D
        LD      B,0
.high:  IN      A,(KEY_PORT)
        RLA
        JR      NC,.fell
        DJNZ    .high
.fell:  LD      B,10            ; a burst is over after 0.32 ms of low
        JR      .low
.break: INC     H
        DEC     H
        JP      Z,broken_off
        JP      start_anew
