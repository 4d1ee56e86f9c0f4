; Reads Morse code from the key input, at 5 to 20 words a minute. It learns the speed
; from the first few signs. SPACE leaves.
;
;     kit8 run zx81 morse-read.asm --attach key-input,source=tape --tape morse.wav
;
; Times are in quarters of a frame. E is a dot's, and D the sign so far: a 1, then a 0
; for each dot and a 1 for each dash.

start:  CALL    SLOW
        CALL    CLS
        LD      DE,1 << 8 | 20
rest:   CALL    look
        JR      NZ,rest

mark:   LD      C,0
.held:  CALL    tick
        JR      Z,.held
        LD      A,C
        SRL     A
        CP      E
        CCF
        PUSH    AF
        RL      D
        POP     AF
        LD      A,C
        JR      NC,.learn
        LD      B,-1            ; a dash is three dots
.third: INC     B
        SUB     3
        JR      NC,.third
        LD      A,B
.learn: ADD     A,E
        RRA
        LD      E,A

        LD      C,0
.gap:   CALL    tick
        JR      Z,mark
        LD      A,C
        SRL     A
        CP      E
        JR      C,.gap
        CALL    print_sign
        LD      C,0
.pause: CALL    tick
        JR      Z,mark
        LD      A,C
        SUB     E
        JR      C,.pause
        SRL     A
        CP      E
        JR      C,.pause        ; until five dots in all
        XOR     A
        CALL    print
        JR      rest

; Counts C up, and then as `look`.
tick:   LD      A,C
        ADD     A,4
        JR      C,look
        LD      C,A
; Waits for the next frame.  Out: Z if the key is closed.
look:   LD      HL,FRAMES
        LD      A,(HL)
.wait:  CP      (HL)
        JR      Z,.wait
        CALL    BREAK_1
        JR      NC,.leave
        LD      A,0FEH
        IN      A,(0FEH)
        AND     10H
        RET
.leave: RST     08H
        DB      0FFH

print_sign:
        LD      C,D
        LD      B,0
        LD      D,1
        LD      HL,signs
        ADD     HL,BC
        LD      A,C
        CP      64
        LD      A,CHAR("?")
        JR      NC,print
        LD      A,(HL)
print:  RST     10H
        LD      A,(S_POSN + 1)
        CP      4
        RET     NC
        PUSH    DE
        CALL    CLS
        POP     DE
        RET

signs:  TEXT    "??ETIANMSURWDKGOHVF?L?PJBXCYZQ??54?3???2???????16???????7???8?90"
