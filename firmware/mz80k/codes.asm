; Between Sharp's ASCII and display codes.

; In: A in ASCII.  Out: A its display code, or NO_CODE.  Changes: F.
        SECTION to_display AT 0BB9H
ACDISP: PUSH    HL
        LD      HL,display_codes
        CALL    look_up
        POP     HL
        RET

; In: A a display code.  Out: A in ASCII; a space if it has none.  Changes: F.
        SECTION to_ascii AT 0BCEH
DISPAC: PUSH    HL
        LD      HL,ascii_codes
        CALL    look_up
        POP     HL
        RET

; In: HL a table, A an index.  Out: HL that entry, A its byte.  Changes: F.
        SECTION tables
look_up:
        ADD     A,L
        LD      L,A
        ADC     A,H
        SUB     L
        LD      H,A
        LD      A,(HL)
        RET

        SECTION display_code_table
display_codes:
        DB      0F0H,0F0H,0F0H,0F0H,0F0H,0F0H,0F0H,0F0H ; 00
        DB      0F0H,0F0H,0F0H,0F0H,0F0H,0F0H,0F0H,0F0H ; 08
        DB      0F0H,0C1H,0C2H,0C3H,0C4H,0C5H,0C6H,0F0H ; 10
        DB      0F0H,0F0H,0F0H,0F0H,0F0H,0F0H,0F0H,0F0H ; 18
        DB       00H, 61H, 62H, 63H, 64H, 65H, 66H, 67H ; 20
        DB       68H, 69H, 6BH, 6AH, 2FH, 2AH, 2EH, 2DH ; 28
        DB       20H, 21H, 22H, 23H, 24H, 25H, 26H, 27H ; 30
        DB       28H, 29H, 4FH, 2CH, 51H, 2BH, 57H, 49H ; 38
        DB       55H, 01H, 02H, 03H, 04H, 05H, 06H, 07H ; 40
        DB       08H, 09H, 0AH, 0BH, 0CH, 0DH, 0EH, 0FH ; 48
        DB       10H, 11H, 12H, 13H, 14H, 15H, 16H, 17H ; 50
        DB       18H, 19H, 1AH, 52H, 59H, 54H, 50H, 45H ; 58
        DB      0C7H,0C8H,0C9H,0CAH,0CBH,0CCH,0CDH,0CEH ; 60
        DB      0CFH,0DFH,0E7H,0E8H,0E9H,0EAH,0ECH,0EDH ; 68
        DB      0D0H,0D1H,0D2H,0D3H,0D4H,0D5H,0D6H,0D7H ; 70
        DB      0D8H,0D9H,0DAH,0DBH,0DCH,0DDH,0DEH,0C0H ; 78
        DB       00H,0BDH, 9DH,0B1H,0B5H,0B9H,0B4H, 9EH ; 80
        DB      0B2H,0B6H,0BAH,0BEH, 9FH,0B3H,0B7H,0BBH ; 88
        DB      0BFH,0A3H, 85H,0A4H,0A5H,0A6H, 94H, 87H ; 90
        DB       88H, 9CH, 82H, 98H, 84H, 92H, 90H, 83H ; 98
        DB       91H, 81H, 9AH, 97H, 93H, 95H, 89H,0A1H ; A0
        DB      0AFH, 8BH, 86H, 96H,0A2H,0ABH,0AAH, 8AH ; A8
        DB       8EH,0B0H,0ADH, 8DH,0A7H,0A8H,0A9H, 8FH ; B0
        DB       8CH,0AEH,0ACH, 9BH,0A0H, 99H,0BCH,0B8H ; B8
        DB       00H, 3BH, 3AH, 70H, 3CH, 71H, 5AH, 3DH ; C0
        DB       43H, 56H, 3FH, 1EH, 4AH, 1CH, 5DH, 3EH ; C8
        DB       5CH, 1FH, 5FH, 5EH, 37H, 7BH, 7FH, 36H ; D0
        DB       7AH, 7EH, 33H, 4BH, 4CH, 1DH, 6CH, 5BH ; D8
        DB       78H, 41H, 35H, 34H, 74H, 30H, 38H, 75H ; E0
        DB       39H, 4DH, 6FH, 6EH, 32H, 77H, 76H, 72H ; E8
        DB       73H, 47H, 7CH, 53H, 31H, 4EH, 6DH, 48H ; F0
        DB       46H, 7DH, 44H, 1BH, 58H, 79H, 42H, 60H ; F8

        SECTION ascii_code_table
ascii_codes:
        DB       20H, 41H, 42H, 43H, 44H, 45H, 46H, 47H ; 00
        DB       48H, 49H, 4AH, 4BH, 4CH, 4DH, 4EH, 4FH ; 08
        DB       50H, 51H, 52H, 53H, 54H, 55H, 56H, 57H ; 10
        DB       58H, 59H, 5AH,0FBH,0CDH,0DDH,0CBH,0D1H ; 18
        DB       30H, 31H, 32H, 33H, 34H, 35H, 36H, 37H ; 20
        DB       38H, 39H, 2DH, 3DH, 3BH, 2FH, 2EH, 2CH ; 28
        DB      0E5H,0F4H,0ECH,0DAH,0E3H,0E2H,0D7H,0D4H ; 30
        DB      0E6H,0E8H,0C2H,0C1H,0C4H,0C7H,0CFH,0CAH ; 38
        DB       20H,0E1H,0FEH,0C8H,0FAH, 5FH,0F8H,0F1H ; 40
        DB      0F7H, 3FH,0CCH,0DBH,0DCH,0E9H,0F5H, 3AH ; 48
        DB       5EH, 3CH, 5BH,0F3H, 5DH, 40H,0C9H, 3EH ; 50
        DB      0FCH, 5CH,0C6H,0DFH,0D0H,0CEH,0D3H,0D2H ; 58
        DB      0FFH, 21H, 22H, 23H, 24H, 25H, 26H, 27H ; 60
        DB       28H, 29H, 2BH, 2AH,0DEH,0F6H,0EBH,0EAH ; 68
        DB      0C3H,0C5H,0EFH,0F0H,0E4H,0E7H,0EEH,0EDH ; 70
        DB      0E0H,0FDH,0D8H,0D5H,0F2H,0F9H,0D9H,0D6H ; 78
        DB       20H,0A1H, 9AH, 9FH, 9CH, 92H,0AAH, 97H ; 80
        DB       98H,0A6H,0AFH,0A9H,0B8H,0B3H,0B0H,0B7H ; 88
        DB       9EH,0A0H, 9DH,0A4H, 96H,0A5H,0ABH,0A3H ; 90
        DB       9BH,0BDH,0A2H,0BBH, 99H, 82H, 87H, 8CH ; 98
        DB      0BCH,0A7H,0ACH, 91H, 93H, 94H, 95H,0B4H ; A0
        DB      0B5H,0B6H,0AEH,0ADH,0BAH,0B2H,0B9H,0A8H ; A8
        DB      0B1H, 83H, 88H, 8DH, 86H, 84H, 89H, 8EH ; B0
        DB      0BFH, 85H, 8AH, 8FH,0BEH, 81H, 8BH, 90H ; B8
        DB       7FH, 11H, 12H, 13H, 14H, 15H, 16H, 60H ; C0
        DB       61H, 62H, 63H, 64H, 65H, 66H, 67H, 68H ; C8
        DB       70H, 71H, 72H, 73H, 74H, 75H, 76H, 77H ; D0
        DB       78H, 79H, 7AH, 7BH, 7CH, 7DH, 7EH, 69H ; D8
        DB       20H, 20H, 20H, 20H, 20H, 20H, 20H, 6AH ; E0
        DB       6BH, 6CH, 6DH, 20H, 6EH, 6FH, 20H, 20H ; E8
        DB       20H, 20H, 20H, 20H, 20H, 20H, 20H, 20H ; F0
        DB       20H, 20H, 20H, 20H, 20H, 20H, 20H, 20H ; F8
