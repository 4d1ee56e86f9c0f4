; The ZX Printer. Its stylus sweeps the paper once for each line of 256 dots.

MOTOR_SLOW      EQU 02H
MOTOR_OFF       EQU 04H
NO_PRINTER      EQU 6

        SECTION copying AT 0869H
COPY:   LD      D,ROWS - 2
        LD      HL,(D_FILE)     ; 086B
        INC     HL
        JR      PRINT_ROWS

; Prints D rows from HL.
        SECTION printing_rows AT 0876H
PRINT_ROWS:
        IN      A,(PRINTER)
        BIT     NO_PRINTER,A
        RET     NZ
        CALL    SET_FAST
        JP      print_row

        SECTION printer_break AT 0885H
STOP_PRINTER:
        LD      A,MOTOR_OFF
        OUT     (PRINTER),A
        CALL    CLEAR_PRB
        REPORT  "D"

        ROUTINE print_row
        LD      E,0             ; the line in the row
.line:  PUSH    HL
        LD      A,E             ; the last two lines are slow
        CP      6
        LD      A,D
        ADC     A,0
        CP      2
        SBC     A,A
        AND     MOTOR_SLOW
        LD      B,A
        OUT     (PRINTER),A
.edge:  CALL    BREAK_1
        JP      NC,STOP_PRINTER
        IN      A,(PRINTER)
        RLA
        JR      NC,.edge
        CALL    print_line
        INC     E
        BIT     3,E
        JR      NZ,.next_row
        POP     HL
        JR      .line
.next_row:
        POP     BC
        INC     HL
        DEC     D
        JR      NZ,print_row
        LD      A,MOTOR_OFF
        OUT     (PRINTER),A
        JP      SLOW_IF_WANTED

; In: HL the row, E the line in it, B the speed.  Out: HL its NEWLINE. Keeps DE.
        ROUTINE print_line
        PUSH    DE
        LD      D,COLUMNS
.character:
        LD      A,(HL)
        INC     HL
        CP      NEWLINE
        JR      NZ,.pattern
        DEC     HL
        XOR     A
.pattern:
        PUSH    HL
        ADD     A,A
        LD      L,A
        SBC     A,A             ; all ones for an inverse one
        LD      C,A
        LD      H,HIGH FONT >> 2
        SET     7,L             ; with H, this makes FONT once it is shifted
        ADD     HL,HL
        ADD     HL,HL
        LD      A,L
        OR      E
        LD      L,A
        LD      A,(HL)
        XOR     C
        POP     HL
        SCF
        RLA
.dot:   LD      C,A
        CALL    burn
        LD      A,C
        ADD     A,A
        JR      NZ,.dot
        DEC     D
        JR      NZ,.character
        POP     DE
        XOR     A               ; the stylus goes off after the last dot
; In: carry for a black dot.
burn:   PUSH    AF
.wait:  IN      A,(PRINTER)
        RRA
        JR      NC,.wait
        POP     AF
        SBC     A,A
        AND     80H
        OR      B
        OUT     (PRINTER),A
        RET

; Prints the buffer's line and empties it. Keeps DE.
        SECTION buffer AT 08D8H
send_buffer:
        PUSH    DE
        LD      HL,PRBUFF
        LD      D,1
        CALL    PRINT_ROWS
        POP     DE
CLEAR_PRB:
        LD      HL,PRBUFF + COLUMNS
        LD      (HL),NEWLINE
        LD      B,COLUMNS
.blank: DEC     HL
        LD      (HL),0
        DJNZ    .blank
        LD      (IY+LOW PR_CC),LOW PRBUFF | 80H
        RET
        ASSERT  CLEAR_PRB = 08E2H
