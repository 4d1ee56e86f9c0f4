; The keyboard, and the cursor that blinks while it is waited for.

A_KEY_BIT       EQU 7           ; in what SCAN_KEYS gives
SHIFT_BIT       EQU 6

; Out: B with A_KEY_BIT and SHIFT_BIT; with a key, C = 16 x row + bit. Of several
; keys the lowest row wins, and there the highest bit.
; Changes: AF DE HL.
        SECTION scanning AT 0A50H
SCAN_KEYS:
        LD      HL,KEY_ROW
        LD      B,0
        LD      D,CURSOR_RUNS + BREAK_ROW
.row:   LD      (HL),D
        LD      A,D
        CP      CURSOR_RUNS + SHIFT_ROW
        LD      A,(KEYS)
        CPL
        JR      NZ,.keys
        LD      E,A
        AND     SHIFT_KEYS
        JR      Z,.no_shift
        SET     SHIFT_BIT,B
.no_shift:
        XOR     E
.keys:  OR      A
        JR      Z,.next
        SET     A_KEY_BIT,B
        LD      E,8
.bit:   DEC     E
        RLCA
        JR      NC,.bit
        LD      A,D
        ADD     A,A
        ADD     A,A
        ADD     A,A
        ADD     A,A
        OR      E
        LD      C,A
.next:  DEC     D
        JP      M,.row          ; down to row 0, after which CURSOR_RUNS is gone
        BIT     A_KEY_BIT,B
        RET     NZ              ; finding the key's bit has taken its time
        LD      A,10            ; to take the 0.5 ms that games expect
        JP      DELAY

; Out: A the key that is held, in ASCII, and NZ; or 0 and Z.
        SECTION key_in_ascii AT 08BDH
GETKY:  CALL    GETKYD
        SUB     NO_CODE
        RET     Z
        ADD     A,NO_CODE
        JP      known_key

; Out: A the display code of the key that is held, or NO_CODE.  Changes: F.
        SECTION key_as_code AT 08CAH
GETKYD: PUSH    BC
        PUSH    DE
        PUSH    HL
        CALL    SCAN_KEYS
        LD      A,NO_CODE
        BIT     A_KEY_BIT,B
        JR      Z,.done         ; so GETKY takes 0.58 ms, which games count on
        LD      A,C
        AND     0F0H
        RRCA
        LD      E,A             ; 8 x row
        LD      A,C
        AND     7
        OR      E
        LD      E,A
        ADD     A,A
        ADD     A,E             ; three codes to a key
        LD      HL,key_codes
        CALL    look_up
        LD      A,(SMALL_MODE)
        OR      A
        JR      Z,.mode
        LD      A,2
.mode:  BIT     SHIFT_BIT,B
        JR      Z,.code
        LD      A,1
.code:  CALL    look_up
.done:  POP     HL
        POP     DE
        POP     BC
        RET

; Out: Z if BREAK and either SHIFT are held.  Changes: AF.
        SECTION shift_and_break AT 0A32H
BRKEY:  LD      A,CURSOR_RUNS + SHIFT_ROW
        LD      (KEY_ROW),A
        LD      A,(KEYS)
        CPL
        AND     SHIFT_KEYS
        JR      NZ,BRKTST
        INC     A
        RET

; Out: Z if BREAK is held. Its row stays selected.  Changes: AF.
        SECTION break_alone AT 0A44H
BRKTST: LD      A,CURSOR_RUNS + BREAK_ROW
        LD      (KEY_ROW),A
        LD      A,(KEYS)
        AND     1 << BREAK_BIT
        RET

; Shows the cursor until a key comes, after all keys have been up.
; Out: A its display code.  Changes: F.
        ALSO_AT 09B3H, READKY
        SECTION waiting_for_key
QUIET_SCANS     EQU 16          ; 10 ms, which outlasts a contact's bounce
READKY: PUSH    BC
        PUSH    HL
        CALL    GETVAD
        LD      (BLINK_ADDRESS),HL
        LD      A,(HL)
        LD      (UNDER_CURSOR),A
        LD      A,CURSOR_CODE
        LD      (BLINK_CODE),A
        XOR     A
        LD      (BLINK_SHOWN),A
        LD      (KEY_ROW),A     ; restarts the blink, so that the cursor shows at once
.held:  LD      B,QUIET_SCANS
.up:    CALL    .look
        JR      NZ,.held
        DJNZ    .up
.wait:  CALL    .look
        JR      Z,.wait
        LD      B,A
        LD      A,(UNDER_CURSOR)
        LD      (HL),A
        LD      A,B
        POP     HL
        POP     BC
        RET
.look:  CALL    BLINK
        CALL    GETKYD
        CP      NO_CODE
        RET

known_key:
        CALL    DISPAC
        OR      A
        RET

; Shows or hides the cursor if its oscillator has turned. Keeps everything.
        SECTION blinking AT 09FFH
BLINK:  PUSH    AF
        PUSH    HL
        LD      A,(STATUS)
        RLCA
        RLCA                    ; CURSOR_PHASE, now in bit 0
        LD      HL,BLINK_SHOWN
        XOR     (HL)
        RRCA
        JR      C,.done
        LD      A,(HL)
        XOR     1
        LD      (HL),A
        RRCA
        LD      A,(BLINK_CODE)
        JR      C,.write
        LD      A,(UNDER_CURSOR)
.write: LD      HL,(BLINK_ADDRESS)
        LD      (HL),A
.done:  POP     HL
        POP     AF
        RET

; For each key from bit 0 up: its code alone, with SHIFT, and in SML mode.
        SECTION key_table
key_codes:
; Row 0
        DB       21H, 61H,0A1H       ; 1
        DB       23H, 63H,0A3H       ; 3
        DB       25H, 65H,0A5H       ; 5
        DB       27H, 67H,0A7H       ; 7
        DB       29H, 69H,0A9H       ; 9
        DB       2AH, 6AH,0AAH       ; MINUS
        DB       1DH, 5DH, 9DH       ; G2
        DB       1FH, 5FH, 9FH       ; G4
; Row 1
        DB       22H, 62H,0A2H       ; 2
        DB       24H, 64H,0A4H       ; 4
        DB       26H, 66H,0A6H       ; 6
        DB       28H, 68H,0A8H       ; 8
        DB       20H, 60H,0A0H       ; 0
        DB       1CH, 5CH, 9CH       ; G1
        DB       1EH, 5EH, 9EH       ; G3
        DB      0D1H,0D0H,0DDH       ; G5
; Row 2
        DB       11H, 51H, 91H       ; Q
        DB       05H, 45H, 85H       ; E
        DB       14H, 54H, 94H       ; T
        DB       15H, 55H, 95H       ; U
        DB       0FH, 4FH, 8FH       ; O
        DB       2BH, 6BH,0ABH       ; EQUALS
        DB       31H, 71H,0B1H       ; G7
        DB       33H, 73H,0B3H       ; G9
; Row 3
        DB       17H, 57H, 97H       ; W
        DB       12H, 52H, 92H       ; R
        DB       19H, 59H, 99H       ; Y
        DB       09H, 49H, 89H       ; I
        DB       10H, 50H, 90H       ; P
        DB       30H, 70H,0B0H       ; G6
        DB       32H, 72H,0B2H       ; G8
        DB      0D3H,0D2H,0DEH       ; G10
; Row 4
        DB       01H, 41H, 81H       ; A
        DB       04H, 44H, 84H       ; D
        DB       07H, 47H, 87H       ; G
        DB       0AH, 4AH, 8AH       ; J
        DB       0CH, 4CH, 8CH       ; L
        DB       1BH, 5BH, 9BH       ; POUND
        DB       35H, 75H,0B5H       ; G12
        DB       37H, 77H,0B7H       ; G14
; Row 5
        DB       13H, 53H, 93H       ; S
        DB       06H, 46H, 86H       ; F
        DB       08H, 48H, 88H       ; H
        DB       0BH, 4BH, 8BH       ; K
        DB       2CH, 6CH,0ACH       ; SEMICOLON
        DB       34H, 74H,0B4H       ; G11
        DB       36H, 76H,0B6H       ; G13
        DB      0D5H,0D4H,0D9H       ; G15
; Row 6
        DB       1AH, 5AH, 9AH       ; Z
        DB       03H, 43H, 83H       ; C
        DB       02H, 42H, 82H       ; B
        DB       0DH, 4DH, 8DH       ; M
        DB       2EH, 6EH,0AEH       ; PERIOD
        DB      0C9H,0CAH,0C9H       ; SML
        DB       39H, 79H,0B9H       ; G17
        DB       3BH, 7BH,0BBH       ; G19
; Row 7
        DB       18H, 58H, 98H       ; X
        DB       16H, 56H, 96H       ; V
        DB       0EH, 4EH, 8EH       ; N
        DB       2FH, 6FH,0AFH       ; COMMA
        DB       2DH, 6DH,0ADH       ; SLASH
        DB       38H, 78H,0B8H       ; G16
        DB       3AH, 7AH,0BAH       ; G18
        DB      0D7H,0D6H,0DAH       ; G20
; Row 8
        DB      0F0H,0F0H,0F0H       ; SHIFT
        DB      0C7H,0C8H,0C7H       ; DEL
        DB      0F0H,0F0H,0F0H       ; no key
        DB      0C3H,0C4H,0C3H       ; RIGHT
        DB      0CDH,0CDH,0CDH       ; CR
        DB      0F0H,0F0H,0F0H       ; RSHIFT
        DB       3DH, 7DH,0BDH       ; G22
        DB       3FH, 7FH,0BFH       ; G24
; Row 9
        DB      0C5H,0C6H,0C5H       ; HOME
        DB       00H, 00H, 00H       ; SPACE
        DB      0C1H,0C2H,0C1H       ; DOWN
        DB      0F0H,0CBH,0F0H       ; BREAK
        DB      0F0H,0F0H,0F0H       ; no key
        DB       3CH, 7CH,0BCH       ; G21
        DB       3EH, 7EH,0BEH       ; G23
        DB      0DCH,0D8H,0DBH       ; G25
