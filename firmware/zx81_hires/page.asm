; Commands for the page as a whole.

do_starch:
        CALL    do_clear
do_show:
        LD      A,(pen)
        IN      A,(MODE_PORT)
do_page:
        LD      HL,(drawn_page)
        LD      (SHOWN_PAGE),HL
no_result:
        LD      BC,0
        RET

do_clear:
        LD      HL,(drawn_page)
        LD      C,HEIGHT
        XOR     A
.row:   LD      (HL),NEWLINE
        INC     HL
        LD      B,ROW_BYTES - 1
.byte:  LD      (HL),A
        INC     HL
        DJNZ    .byte
        DEC     C
        JR      NZ,.row
        LD      (HL),NEWLINE
        RET

; Of a string that is too short, only what it has.
do_string:
        LD      A,CHAR("S")
        CALL    get_string
        LD      A,B
        OR      C
        RET     Z
        LD      HL,PAGE_BYTES
        SBC     HL,BC
        JR      NC,.fits
        LD      BC,PAGE_BYTES
.fits:  LD      HL,(drawn_page)
        LD      A,(pen)
        OR      A
        JR      NZ,.copy
        EX      DE,HL
.copy:  LDIR
        RET

; Prints `pen` rows of dots, or until BREAK.
do_print:
        IN      A,(PRINTER)
        BIT     6,A
        JR      NZ,no_result    ; there is no printer
        CALL    SET_FAST
        LD      HL,(drawn_page)
.row:   XOR     A
        OUT     (PRINTER),A
.edge:  CALL    BREAK_1
        JR      NC,.stop
        IN      A,(PRINTER)
        RLA
        JR      NC,.edge
        INC     HL
        LD      C,ROW_BYTES - 1
.byte:  LD      E,(HL)
        INC     HL
        LD      B,8
.dot:   IN      A,(PRINTER)
        RRA
        JR      NC,.dot
        LD      A,E
        AND     80H
        OUT     (PRINTER),A
        RL      E
        DJNZ    .dot
        DEC     C
        JR      NZ,.byte
.last:  IN      A,(PRINTER)
        RRA
        JR      NC,.last
        LD      A,(pen)
        DEC     A
        LD      (pen),A
        JR      NZ,.row
.stop:  LD      A,4
        OUT     (PRINTER),A
        CALL    SLOW_FAST
        JP      no_result
