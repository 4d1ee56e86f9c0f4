; A little waltz, played by the monitor's MUSIC. Any key plays it again.
;
;     kit8 run lc80 examples/lc80/tune.asm

; MUSIC numbers its pitches in semitones, and takes lengths in units of 53 ms.
C4      EQU     2
D4      EQU     C4 + 2
E4      EQU     C4 + 4
F4      EQU     C4 + 5
G4      EQU     C4 + 7
A4      EQU     C4 + 9
B4      EQU     C4 + 11
UP      EQU     12              ; an octave
REST    EQU     20H             ; added to a pitch
FINISH  EQU     80H
BEAT    EQU     6

; MUSIC leaves no gap between notes, so each gives up its last unit.
NOTE    MACRO   pitch, beats
        DB      pitch, beats * BEAT - 1, REST + pitch, 1
        ENDM

BAR     MACRO   one, two, three
        NOTE    one, 1
        NOTE    two, 1
        NOTE    three, 1
        ENDM

start:  LD      IY,waltz
        CALL    MUSIC
        LD      IX,again
        CALL    DAK1
        JR      start

again:  TEXT    "AGAIn "

waltz:  BAR     A4, C4 + UP, E4 + UP
        NOTE    D4 + UP, 2
        NOTE    B4, 1
        BAR     C4 + UP, A4, F4
        NOTE    E4, 3
        BAR     F4, A4, D4 + UP
        NOTE    C4 + UP, 2
        NOTE    E4, 1
        BAR     D4, F4, B4
        NOTE    G4 + 1, 3
        BAR     A4, C4 + UP, E4 + UP
        NOTE    G4 + UP, 2
        NOTE    F4 + UP, 1
        BAR     E4 + UP, D4 + UP, A4
        NOTE    C4 + UP, 3
        BAR     D4 + UP, F4, B4
        BAR     C4 + UP, E4, G4 + 1
        NOTE    A4, 4
        DB      FINISH
