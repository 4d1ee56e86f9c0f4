; The keyboard, and the tables of keys and keywords.

KEY_COUNT       EQU 39
FIRST_GRAPHIC   EQU 44          ; the number of SHIFT+A
GRAPHIC_COUNT   EQU 30

; By key number, from 1. SHIFT adds KEY_COUNT.
        SECTION tables AT 007EH
KEY_CODES:
        TEXT    "ZXCV", "ASDFG", "QWERT", "12345", "09876", "POIUY"
        TEXT    NEWLINE, "LKJH", " .MNB"
        DB       0EH, 19H, 0FH, 18H        ; :  ;  ?  /
        DB      0E3H,0E1H,0E4H,0E5H,0E2H   ; STOP  LPRINT  SLOW  FAST  LLIST
        DB      0C0H,0D9H,0E0H,0DBH,0DDH   ; ""  OR  STEP  <=  <>
        DB       75H,0DAH,0DEH,0DFH, 72H   ; EDIT  AND  THEN  TO  left
        DB       77H, 74H, 73H, 70H, 71H   ; RUBOUT  GRAPHICS  right  up  down
        DB       0BH, 11H, 10H, 0DH,0DCH   ; "  )  (  $  >=
        DB       79H, 14H, 15H, 16H,0D8H   ; FUNCTION  =  +  -  **
        DB       0CH, 1AH, 12H, 13H, 17H   ; £  ,  >  <  *
function_codes:
        DB      0CDH,0CEH,0C1H, 78H        ; LN  EXP  AT  -
        DB      0CAH,0CBH,0CCH,0D1H,0D2H   ; ASN  ACS  ATN  SGN  ABS
        DB      0C7H,0C8H,0C9H,0CFH, 40H   ; SIN  COS  TAN  INT  RND
        DB       78H, 78H, 78H, 78H, 78H   ; -  -  -  -  -
        DB       78H, 78H, 78H, 78H, 78H   ; -  -  -  -  -
        DB      0C2H,0D3H,0C4H,0D6H,0D5H   ; TAB  PEEK  CODE  CHR$  STR$
        DB       78H,0D4H,0C6H,0C5H,0D0H   ; -  USR  LEN  VAL  SQR
        DB       78H, 78H, 42H,0D7H, 41H   ; -  -  PI  NOT  INKEY$
graphic_codes:
        TEXT    "▒🮎🮏🮒🮑", "▟▙▛▜▞", "▘▝▗▖▌", K_RUBOUT, K_GRAPHICS, "▐▀▄"
        TEXT    '%"%)%(%$▚', K_NOTHING, "%=%+%-🮐"

; What is no keyword, then codes C0 to FF, then 40 to 42. Each ends inverse.
KEYWORDS:
        TEXT    "%?", '"%"', "A%T", "TA%B", "%?", "COD%E", "VA%L", "LE%N", "SI%N"
        TEXT    "CO%S", "TA%N", "AS%N", "AC%S", "AT%N", "L%N", "EX%P", "IN%T"
        TEXT    "SQ%R", "SG%N", "AB%S", "PEE%K", "US%R", "STR%$", "CHR%$", "NO%T"
        TEXT    "*%*", "O%R", "AN%D", "<%=", ">%=", "<%>", "THE%N", "T%O", "STE%P"
        TEXT    "LPRIN%T", "LLIS%T", "STO%P", "SLO%W", "FAS%T", "NE%W", "SCROL%L"
        TEXT    "CON%T", "DI%M", "RE%M", "FO%R", "GOT%O", "GOSU%B", "INPU%T"
        TEXT    "LOA%D", "LIS%T", "LE%T", "PAUS%E", "NEX%T", "POK%E", "PRIN%T"
        TEXT    "PLO%T", "RU%N", "SAV%E", "RAN%D", "I%F", "CL%S", "UNPLO%T"
        TEXT    "CLEA%R", "RETUR%N", "COP%Y", "RN%D", "INKEY%$", "P%I"
        ASSERT  graphic_codes = 00F3H && KEYWORDS = 0111H && $ = 01FCH

; Takes 755 T, and sets MARGIN by the 50 Hz link.
; Out: L with a 0 for each half-row that has a key, SHIFT aside; H with a 0 in bit
; 0 for SHIFT, and in bit n + 1 for a key on line n; BC = FEFE. Keeps E.
        SECTION scanning_keys AT 02BBH
KEYBOARD:
        LD      HL,0FFFFH
        LD      BC,0FE00H | KEY_PORT
        IN      A,(C)
        LD      D,0E1H          ; the bits that are no keys, and here SHIFT too
.row:   OR      D
        LD      D,A
        AND     H
        LD      H,A
        LD      A,D
        ADD     A,1
        SBC     A,A             ; all ones for an empty half-row
        OR      B
        AND     L
        LD      L,A
        LD      D,0E0H
        RLC     B
        IN      A,(C)
        JR      C,.row
        RRA                     ; that was the first half-row again
        RL      H
        RLA
        RLA
        RLA
        SBC     A,A
        AND     55 - 31
        ADD     A,31
        LD      (MARGIN),A
        RET

; In: BC as KEYBOARD gives HL.
; Out: for one key carry, A = DE its number, and HL its place in KEY_CODES.
        SECTION decoding AT 07BDH
DECODE: SRA     B
        SBC     A,A
        CPL
        AND     KEY_COUNT
        INC     C
        RET     Z
        DEC     C
        SUB     6
.row:   ADD     A,5
        SCF
        RR      C
        JR      C,.row
.line:  INC     A
        SRA     B
        JR      C,.line
        LD      E,A
        LD      A,B
        AND     C
        INC     A
        RET     NZ              ; another 0 is left
        LD      D,A
        LD      HL,KEY_CODES - 1
        ADD     HL,DE
        LD      A,E
        SCF
        RET

; Out: no carry if SPACE is down. Keeps BC, DE and HL.
        SECTION breaking AT 0F46H
BREAK_1:
        LD      A,SPACE_ROW
        IN      A,(KEY_PORT)
        RRA
; So that a key that is down now does not count. Keeps everything.
forget_key:
        RES     KEY_WAITS,(IY+LOW CDFLAG)
        LD      (IY+LOW DEBOUNCE),0FFH
        RET

; Waits for one key to go down. In FAST it makes the picture meanwhile.
; Out: as from DECODE.
        ROUTINE await_key
        LD      HL,CDFLAG
        BIT     IS_SLOW,(HL)
        CALL    Z,NEW_PICTURE
        BIT     KEY_WAITS,(IY+LOW CDFLAG)
        JR      Z,await_key
        LD      BC,(LAST_K)
        CALL    forget_key
        CALL    DECODE
        JR      NC,await_key
        RET

; In: as from DECODE.  Out: A what the key means in the editor's mode.
        ROUTINE key_meaning
        LD      B,(IY+LOW MODE)
        LD      C,(HL)
        DEC     B
        JR      Z,.function
        LD      A,C
        JP      P,.graphics
        CP      LETTER_A
        RET     C
        BIT     6,A
        RET     NZ
        BIT     LETTER_MODE,(IY+LOW FLAGS)
        RET     NZ
        ADD     A,T_QUOTES      ; the statements are in the order of their keys
        RET
.function:
        LD      (IY+LOW MODE),B
        CP      KEY_COUNT + 1
        JR      NC,.from_shifted
        LD      E,KEY_COUNT
        ADD     HL,DE
.from_shifted:
        LD      E,KEY_COUNT
        JR      .look_up
.graphics:
        CP      NEWLINE
        LD      A,K_GRAPHICS
        RET     Z
        LD      A,C
        XOR     INVERSE
        BIT     6,A
        RET     Z
        LD      E,graphic_codes - (KEY_CODES - 1 + FIRST_GRAPHIC)
.look_up:
        ADD     HL,DE
        LD      A,(HL)
        RET
