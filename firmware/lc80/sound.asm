; Tones and tunes. The display is dark while they sound.

CLOCK_HZ        EQU 900000

; SOUND at 978 Hz and at 1883 Hz, the two tones of the tape.
; In: HL periods.  Changes: AF BC DE HL.
        SECTION sound AT 0370H
SOUND1K:
        LD      C,20H
        JR      SOUND
SOUND2K:
        LD      C,0FH

; A tone of 450000 / (13 C + 44) Hz, the high half first.
; In: C (0 is 256), HL periods (up to 8000H).  Changes: AF B DE HL.
SOUND:  LD      DE,1
        LD      A,ALL_OFF
        ADD     HL,HL           ; count half periods
.half:  OUT     (DIGITS),A
        XOR     SPEAKER         ; which also clears carry for the SBC
        LD      B,C
        DJNZ    $
        SBC     HL,DE
        JR      NZ,.half
        RET

; In a tune each note is a pitch and a length, in units of about 53 ms.
REST            EQU 20H         ; added to a pitch
AGAIN           EQU 40H         ; these two have no length
FINISH          EQU 80H

; Plays the start-up tune: the opening that power-on plays, and the rest. 6.8 s.
; Changes: AF BC DE HL IX IY.
        SECTION music_entries AT UPPER_ROM + 0EAH
MONMUS: JP      whole_tune

; Plays a tune.
; In: IY.  Changes: AF BC DE HL IX.
        SECTION music AT UPPER_ROM + 0EEH
MUSIC:  PUSH    IY
        POP     IX
.note:  LD      A,(IX+0)
        CP      FINISH
        RET     NC
        CP      AGAIN
        JR      NC,MUSIC
        LD      E,SPEAKER       ; what each half period flips
        CP      REST
        JR      C,.sound
        LD      E,0
.sound: AND     REST - 1
        ADD     A,A
        LD      C,A
        LD      B,0
        LD      HL,pitches
        ADD     HL,BC
        LD      C,(HL)
        INC     HL
        LD      D,(HL)
        LD      L,(IX+1)
        INC     IX
        INC     IX
        LD      A,ALL_OFF
.unit:  LD      H,D
.half:  OUT     (DIGITS),A      ; a half period is 17 C + 30 t
        XOR     E
        LD      B,C
.wait:  NOP
        DJNZ    .wait
        DEC     H
        JR      NZ,.half
        DEC     L
        JR      NZ,.unit
        JR      .note

; From a frequency in 0.1 Hz and a unit in 0.1 ms: the count for the wait, and
; the half periods in a unit. Old tunes were written for this very scale, which
; drifts flat towards the top.
PITCH   MACRO   frequency, unit
        DB      (CLOCK_HZ * 5 / frequency - 30 + 8) / 17
        DB      (2 * frequency * unit + 50000) / 100000
        ENDM

        SECTION pitches
pitches:
        PITCH   2327, 516       ; 00 A#3
        PITCH   2456, 529       ; 01 B3
        PITCH   2601, 519       ; 02 C4
        PITCH   2764, 525
        PITCH   2916, 515       ; 04 D4
        PITCH   3086, 519
        PITCH   3277, 519       ; 06 E4
        PITCH   3448, 522       ; 07 F4
        PITCH   3689, 515
        PITCH   3906, 525       ; 09 G4
        PITCH   4087, 526
        PITCH   4356, 528       ; 0B A4
        PITCH   4582, 535
        PITCH   4834, 528       ; 0D B4
        PITCH   5114, 538       ; 0E C5
        PITCH   5428, 534
        PITCH   5784, 527       ; 10 D5
        PITCH   6048, 538
        PITCH   6494, 531       ; 12 E5
        PITCH   6829, 535       ; 13 F5
        PITCH   7200, 535
        PITCH   7614, 539       ; 15 G5
        PITCH   8079, 539
        PITCH   8604, 535       ; 17 A5
        PITCH   9202, 533
        PITCH   9534, 540       ; 19 B5
        PITCH   10274, 535      ; 1A C6
        PITCH   10689, 543
        PITCH   11139, 552      ; 1C D6
        PITCH   12162, 535
        PITCH   12748, 541      ; 1E E6
        PITCH   13393, 545      ; 1F F6

G4      EQU 09H
A4      EQU 0BH
B4      EQU 0DH
C5      EQU 0EH
D5      EQU 10H
E5      EQU 12H
F5      EQU 13H
G5      EQU 15H
A5      EQU 17H
C6      EQU 1AH

        SECTION tune
whole_tune:
        LD      IY,tune_opening
        CALL    MUSIC
        LD      IY,tune_rest
        JP      MUSIC

tune_opening:
        DB      G4,2, C5,2, D5,2, G5,4, E5,4, FINISH
tune_rest:
        DB      REST + E5,2
        DB      F5,2, E5,2, D5,2, A4,4, C5,6
        DB      A4,2, D5,2, E5,2, A5,4, F5,6
        DB      G5,2, F5,2, E5,2, B4,4, D5,6
        DB      E5,2, G5,2, A5,2, C6,4, G5,6
        DB      A5,2, F5,2, D5,2, F5,4, A4,6
        DB      G4,2, B4,2, F5,2, E5,4, D5,6
        DB      G5,2, E5,2, G4,2, C5,10, FINISH
