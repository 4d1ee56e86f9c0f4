; The digits and the keys. Both hang on the same six lines, so showing and
; reading are one job.
;
; A display byte has a 1 for each lit segment. The lowest address of a text is
; the rightmost digit. A routine keeps every register that it does not list.

RELEASE_SCANS   EQU 6           ; 63 ms, longer than any key bounces
DWELL           EQU 98          ; rounds of DJNZ for which a digit is lit

; Tests a byte of memory, and leaves it as it was. 53 t.
; In: HL.  Out: Z if it is RAM.  Changes: AF.
        SECTION ramchk AT UPPER_ROM + 052H
RAMCHK: LD      A,(HL)
        DEC     (HL)
        SUB     (HL)            ; 1 if the byte has changed
        INC     (HL)
        CP      1
        RET

; Shows a text until all keys have been up for 63 ms and one then goes down.
; In: IX the text.  Out: A the key's value.  Changes: AF B HL AF' BC' DE'.
        SECTION dak1 AT UPPER_ROM + 05AH
DAK1:   CALL    await_release
await_press:
        CALL    DAK2
        JR      C,await_press
        LD      HL,KEY_VALUES
        ADD     A,L
        LD      L,A
        JR      NC,.found
        INC     H
.found: LD      A,(HL)
        RET

await_release:
        LD      B,RELEASE_SCANS
.scan:  CALL    DAK2
        JR      NC,await_release
        DJNZ    .scan
        RET

; Shows the text at IX for B scans.
show_for:
        CALL    DAK2
        DJNZ    show_for
        RET

; Lights each digit once, reads the keys, and ends dark. 9448 t with no key:
; programs tell the time by counting these calls.
; In: IX the text.  Changes: AF AF' BC' DE'.
; Out: with no key, carry set and A kept; otherwise carry clear and A the
; position code, the highest if there are several.
        SECTION dak2 AT UPPER_ROM + 083H
DAK2:   JP      scan

        SECTION scan
scan:   SCF
        EX      AF,AF'          ; the answer waits in AF'
        EXX
        LD      C,ALL_OFF - RIGHT_DIGIT
        LD      D,0             ; the position code
.digit: LD      A,(IX+0)
        CPL
        OUT     (SEGMENTS),A
        LD      A,C
        OUT     (DIGITS),A
        IN      A,(KEY_ROWS)    ; read before and after the wait, the keys
        LD      E,A             ; are never left alone for as long as 10 ms
        LD      B,DWELL
        DJNZ    $
        IN      A,(KEY_ROWS)
        AND     E
        LD      E,A
        LD      A,ALL_OFF       ; dark while the segments change
        OUT     (DIGITS),A
        LD      B,4
.row:   RL      E
        JR      C,.up
        EX      AF,AF'
        XOR     A
        OR      D
        EX      AF,AF'
.up:    INC     D
        DJNZ    .row
        INC     IX
        RLC     C               ; the 0 moves left, and at last into carry
        JR      C,.digit
        OUT     (SEGMENTS),A
        LD      DE,-DIGIT_COUNT
        ADD     IX,DE
        REPT 3                  ; 21 t, to make the time exact
        LD      B,0
        ENDR
        EXX
        EX      AF,AF'
        RET

; Writes a word to the address digits. 668 t.
; In: DE.  Changes: AF HL.
        SECTION adrsdp AT UPPER_ROM + 0B7H
ADRSDP: LD      HL,ADRLED
; The same, to the four display bytes at HL.
write_word:
        LD      A,E
        CALL    TWOSEG
        LD      A,D
        CALL    TWOSEG
        RET

; Writes a byte to the data digits. 340 t.
; In: A.  Changes: AF HL.
        SECTION dadp AT UPPER_ROM + 0C3H
DADP:   LD      HL,DATLED
        CALL    TWOSEG
        RET

; The display byte of a digit. 98 t.
; In: bits 0 to 3 of A.  Out: A.  Changes: AF.
        SECTION oneseg AT UPPER_ROM + 0CAH
ONESEG: PUSH    HL
        PUSH    DE
        AND     0FH
        LD      E,A
        LD      D,0
        LD      HL,digit_shapes
        ADD     HL,DE
        LD      A,(HL)
        POP     DE
        POP     HL
        RET

; The display bytes of a byte, its low digit first. 303 t.
; In: A, HL where they go.  Out: HL + 2.  Changes: AF HL.
        SECTION twoseg AT UPPER_ROM + 0D9H
TWOSEG: PUSH    AF
        CALL    ONESEG
        LD      (HL),A
        POP     AF
        INC     HL
        REPT 4
        RRA
        ENDR
        CALL    ONESEG
        LD      (HL),A
        INC     HL
        RET

        SECTION digit_shapes
digit_shapes:
        TEXT    "FEdCbA9876543210"

; Programs read these. One scrolls from the blank text down into the other.
        SECTION known_texts AT UPPER_ROM + 183H
HALLO_TEXT:     TEXT "HALLO "
BLANK_TEXT:     TEXT "      "

; The value of each position code: a column to a line, from the right.
        SECTION key_values AT UPPER_ROM + 1EFH
KEY_VALUES:
        DB      KEY_EX,  KEY_ST,  KEY_LD,   0
        DB      0,       1,       2,        3
        DB      4,       5,       KEY_PLUS, 7
        DB      8,       9,       0EH,      0BH
        DB      0CH,     0DH,     0AH,      0FH
        DB      KEY_ADR, KEY_DAT, 6,        KEY_MINUS
