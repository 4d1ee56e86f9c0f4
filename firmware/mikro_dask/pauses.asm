; The three pauses. With s, m and l for SHORT_COUNT, MEDIUM_COUNT and LONG_COUNT
; they take, from the first instruction to the end of the RTS:
;
;     SHORT_PAUSE   34 + 16 s
;     MEDIUM_PAUSE  34 + m (56 + 16 s)
;     LONG_PAUSE    34 + l (56 + m (56 + 16 s))   cycles of 1 microsecond
;
; They keep A, X, Y and the flags C, V, D and I, so they count with DEC, in the
; cell before their count.

PAUSE   MACRO   count, inner
        PHA                     ; 3
        LDA     count           ; 3
        STA     count - 1       ; 3
        REPT    3
        LDA     count           ; 3 each, only to take the time
        ENDR
.round: LDA     count - 1       ; 3
        BEQ     .done           ; 2, or 3 at the end
        DEC     count - 1       ; 5
        IF      inner
        JSR     inner           ; 6, and the inner pause
        ENDIF
        LDA     count           ; 3
        JMP     .round          ; 3
.done:  PLA                     ; 4
        RTS                     ; 6
        ENDM

        SECTION short_pause AT $FA00
SHORT_PAUSE:
        PAUSE   SHORT_COUNT, 0

        SECTION medium_pause AT $FA20
MEDIUM_PAUSE:
        PAUSE   MEDIUM_COUNT, SHORT_PAUSE

        SECTION long_pause AT $FA40
LONG_PAUSE:
        PAUSE   LONG_COUNT, MEDIUM_PAUSE

; Counts that make MEDIUM_PAUSE last 207 ms, and 1.001 s.
FIFTH_COUNT     EQU $70
SECOND_SHORT    EQU $FF
SECOND_MEDIUM   EQU $F2
