; A picture of 256 x 192 dots: rings, from the squares of the distance to the middle.
; SPACE leaves. It shows a bitmap by the refresh address, which needs wrx=on; kit8 run
; sees that by itself.
;
;     kit8 run zx81 rings.asm

BITMAP          EQU 6000H
LINES           EQU 192
; The ROM's picture code.
MARGIN_THEN_GO_ON EQU 0292H
VSYNC_AND_MARGIN EQU 0220H
LEAVE_PICTURE   EQU 02A4H
TEXT_PICTURE    EQU 0281H

start:  CALL    FAST
        LD      HL,BITMAP
        LD      D,-LINES / 2
.line:  LD      A,D
        CALL    ring_of
        LD      E,A
        LD      C,-128
.dot:   LD      A,C
        CALL    ring_of
        ADD     A,E
        RLA                     ; one bit of x^2 + y^2
        RL      (HL)
        INC     C
        LD      A,C
        AND     7
        JR      NZ,.dot
        INC     HL
        LD      A,C
        CP      -128
        JR      NZ,.dot
        INC     D
        LD      A,D
        CP      LINES / 2
        JR      NZ,.line

        CALL    SLOW            ; which returns in the top margin, the time to change IX
        LD      IX,picture
.wait:  CALL    BREAK_1
        JR      C,.wait
        LD      HL,FRAMES
        LD      A,(HL)
.frame: CP      (HL)
        JR      Z,.frame
        LD      A,HIGH FONT
        LD      I,A
        LD      IX,TEXT_PICTURE
        RET

; Out: A = A x A / 4, modulo 256. Changes: B.
ring_of:
        PUSH    DE
        PUSH    HL
        OR      A
        JP      P,.size
        NEG
.size:  LD      E,A
        LD      D,0
        LD      H,D
        LD      L,D
        LD      B,8
.bit:   ADD     HL,HL
        RLA
        JR      NC,.next
        ADD     HL,DE
.next:  DJNZ    .bit
        LD      A,L
        REPT    2
        SRL     H
        RRA
        ENDR
        POP     HL
        POP     DE
        RET

; The ROM jumps here after the top margin. Each turn of the loop is one TV line, of
; 207 T; while the NOPs run, the ULA shows the bytes that I and R point at.
picture:
        LD      B,7             ; to start where text would
        DJNZ    $
        LD      HL,BITMAP
        LD      DE,32
        LD      B,LINES
        LD      A,0             ; for its 7 T
        OR      A
.line:  LD      A,H
        LD      I,A
        LD      A,L
        CALL    one_line + 8000H
        ADD     HL,DE
        DEC     B
        JP      NZ,.line
        CALL    MARGIN_THEN_GO_ON
        CALL    VSYNC_AND_MARGIN
        LD      IX,picture
        JP      LEAVE_PICTURE

one_line:
        LD      R,A
        DS      32
        RET     NC              ; always, and 1 T longer than RET
