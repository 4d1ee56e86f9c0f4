; The picture. The CPU makes it: it runs the display file at its address + 8000H,
; and the ULA turns each character into dots and a NOP. In SLOW the program runs
; in the margins above and below, whose lines the NMI counts.
;
; Programs with picture code of their own count T across these entry points, so
; every time here is fixed. H is the start of a line's sync pulse.
; "The frame" is the program's AF, BC, DE and HL, on the machine stack.

RUN_BIT         EQU 7           ; of the address at which a row is run
ROW_REFRESH     EQU 0DDH        ; with this in R, the interrupt comes after 32 characters

; The interrupt at the end of a line. It takes 58 T to the next, or 39 T to return.
; In: B rows left, C lines left in this row, A for R, HL the row.
        SECTION line_end AT 0038H
line_ended:
        DEC     C
        JP      NZ,same_row
        POP     HL              ; what follows the HALT is the next row
        DEC     B
        RET     Z
        SET     3,C
show_line:
        LD      R,A
        EI
JUMP_TO_HL:
        JP      (HL)
same_row:
        POP     DE
        RET     Z               ; never; it is here for its 5 T
        JR      show_line

; The NMI counts A' up. At 0 the margin is over, and IX is jumped to at H + 84.
        SECTION margin_line AT 0066H
count_line:
        EX      AF,AF'
        INC     A
        JP      M,.more
        JR      Z,.last
.more:  EX      AF,AF'
        RET
.last:  EX      AF,AF'
        PUSH    AF
        PUSH    BC
        PUSH    DE
        PUSH    HL
        LD      HL,(D_FILE)
        SET     RUN_BIT,H
        HALT                    ; the next NMI brings the CPU in step with the line
        OUT     (NMI_OFF),A
        JP      (IX)

; Starts the picture if SLOW is wanted and it is off. If no NMI comes, as with a
; turbo switch, it gives up the wish. Keeps C and DE.
        SECTION starting_picture AT 0207H
SLOW_IF_WANTED:
        LD      HL,CDFLAG
        LD      A,(HL)
        RLA
        RET     C
        RLA
        RET     NC
        XOR     A
        EX      AF,AF'
        OUT     (NMI_ON),A
        LD      B,20            ; for more than a line
        DJNZ    $
        OUT     (NMI_OFF),A
        EX      AF,AF'
        OR      A
        JR      Z,stay_fast
        SET     IS_SLOW,(HL)
        NOP

; Makes the frame, VSYNC and the top margin, and so returns to its caller.
OWN_FRAME:
        PUSH    AF
        PUSH    BC
        PUSH    DE
        PUSH    HL
        JR      NEW_PICTURE
stay_fast:
        RES     WANTS_SLOW,(HL)
        RET

; Counts FRAMES, and reads the keys during VSYNC. Called in FAST, it shows the
; picture until a key comes or a PAUSE is over.
NEW_PICTURE:
        LD      HL,(FRAMES)
        DEC     HL
        LD      A,H
        AND     7FH
        OR      L
        JP      Z,frames_out
        JP      .even           ; these five take the 26 T that frames_out does
.even:  DS      4
counted:
        LD      (FRAMES),HL
        CALL    KEYBOARD

; In: HL the keys. A key counts once, in its second frame, after four with none.
TAKE_KEYS:
        LD      DE,(LAST_K)
        LD      (LAST_K),HL
        LD      A,L
        ADD     A,1             ; carry spoils the comparison if no key is down
        SBC     HL,DE
        LD      A,H
        OR      L
        LD      HL,DEBOUNCE
        OR      (HL)
        LD      B,A             ; 0 for a new key
        LD      A,E
        CP      0FFH
        SBC     A,A             ; all ones if one was down before
        OR      (HL)
        AND     1FH
        RRA
        LD      (HL),A
        LD      L,LOW CDFLAG
        RR      (HL)
        LD      A,B
        CP      1
        RL      (HL)            ; KEY_WAITS
        LD      A,(HL)
        AND     1 << IS_SLOW | 1 << KEY_WAITS
        DEC     A
        RET     Z
        LD      B,21            ; to make VSYNC 1232 T
        DJNZ    $
        LD      A,R
        JR      end_vsync
        ASSERT  OWN_FRAME = 0220H && NEW_PICTURE = 0229H && TAKE_KEYS = 0241H

; FRAMES goes from 8001 to 0000. From 0001, a PAUSE is over.
        ROUTINE frames_out
        OR      H
        RET     Z
        LD      H,0
        JP      counted

        SECTION margins_and_text AT 0277H
end_vsync:
        OUT     (SYNC_OFF),A
        LD      HL,(D_FILE)
        SET     RUN_BIT,H
        CALL    MAKE_MARGIN

; The display file starts with a NEWLINE, which is shown as a row of one line.
SHOW_TEXT:
        LD      BC,(ROWS + 1) << 8 | 1
        LD      A,R             ; for its 9 T
        LD      A,0F5H
        CALL    SHOW_ROWS
        DEC     HL              ; a NEWLINE, for a margin in FAST
        CALL    MAKE_MARGIN
        JP      NEW_PICTURE

; Makes a margin, and then goes on after the call, whose address it keeps in IX.
MAKE_MARGIN:
        POP     IX
        LD      C,(IY+LOW MARGIN)
        BIT     IS_SLOW,(IY+LOW CDFLAG)
; In: C lines, Z in FAST.
MARGIN_OF_C:
        JR      Z,fast_margin
        LD      A,C
        NEG                     ; 029E
        INC     A
        EX      AF,AF'          ; 02A1
        OUT     (NMI_ON),A
LEAVE_FRAME:
        POP     HL
        POP     DE
        POP     BC
        POP     AF
        RET

; In: HL a NEWLINE, which it shows for C lines.
fast_margin:
        LD      B,1
        LD      A,0FCH
        CALL    SHOW_ROWS
        DEC     HL
        EX      (SP),HL         ; these two fill the time to H + 84
        EX      (SP),HL
        JP      (IX)

; In: HL, B and C as for the interrupt; A for R in the first line.
SHOW_ROWS:
        LD      R,A
        LD      A,ROW_REFRESH
        EI
        JP      (HL)
        ASSERT  SHOW_TEXT = 0281H && MAKE_MARGIN = 0292H && SHOW_ROWS = 02B5H

; Stops the picture, but keeps the wish for it. Keeps A, BC, DE and HL.
        SECTION stopping_picture AT 02E7H
SET_FAST:
        BIT     IS_SLOW,(IY+LOW CDFLAG)
        RET     Z
        HALT                    ; so that no NMI is under way
        OUT     (NMI_OFF),A
        RES     IS_SLOW,(IY+LOW CDFLAG)
        RET

        SECTION modes AT 0F23H
FAST:   CALL    SET_FAST
        RES     WANTS_SLOW,(IY+LOW CDFLAG)
        RET
SLOW:   SET     WANTS_SLOW,(IY+LOW CDFLAG)
        JP      SLOW_IF_WANTED
        CALL    FIND_INT        ; 0F32
        JP      PAUSE           ; 0F35

; Shows the picture for BC frames, or until a key comes.
        ROUTINE PAUSE
        CALL    SET_FAST
        INC     BC
        LD      (FRAMES),BC
        CALL    NEW_PICTURE
        LD      (IY+LOW FRAMES + 1),0FFH
        CALL    forget_key
        JP      SLOW_IF_WANTED
