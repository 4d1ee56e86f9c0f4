; Tones and tunes. A count of n gives 1 MHz / n.

; Starts a tone, or changes it. A count below 256 stops it.
; In: HL the count.  Changes: AF.
        SECTION tone_on AT 02AEH
TONE:   LD      A,H
        OR      A
        JR      Z,MSTP
        LD      A,L
        LD      (TONE_COUNTER),A
        LD      A,H
        JP      open_gate

; Stops the sound.
; Changes: AF.
        SECTION tone_off AT 02BEH
MSTP:   XOR     A
        LD      (SOUND_GATE),A
        LD      A,TONE_MODE
        LD      (TIMER_CONTROL),A
        RET

open_gate:
        LD      (TONE_COUNTER),A
        LD      A,1
        LD      (SOUND_GATE),A
        RET

; TONE with the count in TONE_COUNT.
; Changes: AF HL.
MSTA:   LD      HL,(TONE_COUNT)
        JR      TONE

; 880 Hz for 91 ms.
; Changes: AF.
        SECTION ringing AT 02E5H
BELL:   PUSH    HL
        LD      HL,1000000 / 880
        CALL    TONE
        LD      H,50
.wait:  XOR     A
        CALL    DELAY           ; 1.8 ms
        DEC     H
        JR      NZ,.wait
        POP     HL
        JR      MSTP

        SECTION tunes
OCTAVE_DOWN     EQU 0CFH
OCTAVE_UP       EQU 0D7H
OTHER_END       EQU 0C8H
OCTAVE          EQU 12

; In: A from 1, slow, to 7. Keeps everything.
XTEMP:  PUSH    AF
        AND     0FH
        NEG
        ADD     A,8
        LD      (TEMPO_PERIODS),A
        POP     AF
        RET

; Plays a string of notes, each [octave][#]letter[digit], up to a CR.
; In: DE.  Out: carry if BREAK has cut it short.  Changes: AF.
MELDY:  PUSH    BC
        PUSH    DE
        PUSH    HL
        CALL    read_note
        JR      Z,.done
        CALL    await_beat      ; so that the first note has its full length
.play:  CALL    NC,play_note
        JR      C,.done
        CALL    read_note
        JR      NZ,.play
.done:  PUSH    AF
        CALL    MSTP
        POP     AF
        POP     HL
        POP     DE
        POP     BC
        RET

        SECTION reading_notes
; In: DE the string, which it moves on.
; Out: TONE_COUNT and NOTE_LENGTH set, no carry; Z at the string's end.
; Changes: A BC HL.
read_note:
        LD      BC,OCTAVE << 8  ; B the semitones to the note's octave, C 1 for sharp
.next:  LD      A,(DE)
        CP      CR
        RET     Z
        CP      OTHER_END
        RET     Z
        INC     DE
        LD      HL,0
        CP      'R'
        JR      Z,.length
        SUB     'A'
        CP      7
        JR      C,.letter
        CP      LOW ('#' - 'A')
        JR      NZ,.octave
        LD      C,1
.octave:
        CP      OCTAVE_DOWN - 'A'
        JR      NZ,.not_down
        LD      B,0
.not_down:
        CP      OCTAVE_UP - 'A'
        JR      NZ,.next
        LD      B,2 * OCTAVE
        JR      .next
.letter:
        LD      HL,semitones
        CALL    look_up
        ADD     A,B
        ADD     A,C
        ADD     A,A
        LD      HL,note_counts
        CALL    look_up
        INC     HL
        LD      H,(HL)
        LD      L,A
.length:
        LD      (TONE_COUNT),HL
        LD      A,(DE)
        SUB     '0'
        CP      10
        JR      NC,.done
        LD      (NOTE_LENGTH),A
        INC     DE
.done:  OR      1
        RET

; Out: carry at BREAK.  Changes: A BC HL.
play_note:
        CALL    MSTA
        LD      A,(NOTE_LENGTH)
        LD      HL,note_units
        CALL    look_up
        LD      C,A
.unit:  LD      A,(TEMPO_PERIODS)
        LD      B,A
.beat:  CALL    await_beat
        RET     C
        DJNZ    .beat
        DEC     C
        JR      NZ,.unit
        RET

; Waits for the tempo clock to rise.
; Out: carry if BREAK is held.  Changes: A HL.
await_beat:
        LD      HL,TEMPO_CLOCK
.high:  BIT     0,(HL)
        JR      NZ,.high
.low:   BIT     0,(HL)
        JR      Z,.low
        CALL    BRKTST
        CP      1
        RET

        SECTION note_tables
; From C, for the letters A to G.
semitones:
        DB      9, 11, 0, 2, 4, 5, 7
note_units:
        DB      1, 2, 3, 4, 6, 8, 12, 16, 24, 32
; Three octaves of equal temperament, from the C below middle C; A is 440 Hz.
note_counts:
        DW      7645, 7215, 6810, 6428, 6067, 5727
        DW      5405, 5102, 4816, 4545, 4290, 4050
        DW      3822, 3608, 3405, 3214, 3034, 2863
        DW      2703, 2551, 2408, 2273, 2145, 2025
        DW      1911, 1804, 1703, 1607, 1517, 1432
        DW      1351, 1276, 1204, 1136, 1073, 1012
        DW       956
