; A piano on two rows of keys, and a waltz on SPACE. SHIFT+BREAK leaves.
;
;     kit8 run mz80k piano.asm

COLUMNS         EQU 40
MARKS           EQU VIDEO + 15 * COLUMNS + 6    ; under the drawn keys
MARK            EQU 50H                         ; the display code of an arrow up

        ORG     1200H
start:  LD      DE,picture
        CALL    MSG
silent: CALL    MSTP
        CALL    clear_marks
next:   CALL    BRKEY
        JP      Z,MONIT
        CALL    GETKY
        CP      ' '
        JR      Z,waltz
        LD      C,A
        LD      HL,notes
.find:  LD      A,(HL)
        OR      A
        JR      Z,silent
        INC     HL
        LD      B,(HL)
        INC     HL
        LD      E,(HL)
        INC     HL
        LD      D,(HL)
        INC     HL
        CP      C
        JR      NZ,.find
        EX      DE,HL
        CALL    TONE            ; a tone that is already sounding goes on unbroken
        LD      HL,MARKS
        LD      E,B
        LD      D,0
        ADD     HL,DE
        LD      A,(HL)
        OR      A
        CALL    Z,clear_marks
        LD      (HL),MARK
        JR      next

waltz:  LD      A,6
        CALL    XTEMP
        LD      DE,tune
        CALL    MELDY
        JR      silent

clear_marks:
        PUSH    HL
        LD      HL,MARKS
        LD      B,28
.next:  LD      (HL),0
        INC     HL
        DJNZ    .next
        POP     HL
        RET

; A key, its column in the picture, and its pitch in hundredths of a hertz.
NOTE    MACRO   key, column, pitch
        DB      key, column
        DW      (100000000 + pitch / 2) / pitch
        ENDM
notes:  NOTE    'A', 1, 26163
        NOTE    'W', 3, 27718
        NOTE    'S', 4, 29366
        NOTE    'E', 6, 31113
        NOTE    'D', 7, 32963
        NOTE    'F', 10, 34923
        NOTE    'T', 12, 36999
        NOTE    'G', 13, 39200
        NOTE    'Y', 15, 41530
        NOTE    'H', 16, 44000
        NOTE    'U', 18, 46616
        NOTE    'J', 19, 49388
        NOTE    'K', 22, 52325
        NOTE    'O', 24, 55437
        NOTE    'L', 25, 58733
        DB      0

; Each row is 40 characters, and so ends by itself.
picture:
        TEXT    "Ⓒ⇩⇩⇩               P I A N OⒽ⇩⇩⇩⇩⇩⇩⇩"
        TEXT    "         W  E     T  Y  U     O         "
        TEXT    "      ┌──┬──┬──┬──┬──┬──┬──┬──┬──┐      "
        REPT    3
        TEXT    "      │  █  █  │  █  █  █  │  █  │      "
        ENDR
        TEXT    "      │  │  │  │  │  │  │  │  │  │      "
        TEXT    "      │A │S │D │F │G │H │J │K │L │      "
        TEXT    "      └──┴──┴──┴──┴──┴──┴──┴──┴──┘      "
        TEXT    "⇩⇩⇩   SPACE: a waltz    SHIFT+BREAK: end\r"

; Digits are lengths: 3 is a beat here. ▂ and 🮂 move a note down or up an octave.
tune:   TEXT    "D3G#FG", "B5A3", "G3EG", "D6"
        TEXT    "C3EA", "🮂C5B3", "A3#FE", "D5R3"
        TEXT    "D3GB", "🮂D5🮂C3", "B3G🮂E", "🮂C6"
        TEXT    "B3🮂DG", "A4B1A3", "G6", "▂G3\r"
