; The commands of the ZX81's graphics module. USR 8192 does the one that Z$ names,
; with BASIC's variables as its parameters.
;
; Of the ROM it uses only the font and documented entry points. It leaves IX, IY and
; the second registers alone. A dot is in C (X) and B (Y) throughout.

WIDTH           EQU 248
HEIGHT          EQU 192
ROW_BYTES       EQU 33
PAGE_BYTES      EQU HEIGHT * ROW_BYTES + 1
MODE_PORT       EQU 5FH
PRINTER         EQU 0FBH
SHOWN_PAGE      EQU 407BH

; The calculator's memories are free while machine code runs.
drawn_page      EQU 405DH
pen             EQU 405FH       ; FF is black
paper           EQU 4060H
scratch         EQU 4061H       ; 8 bytes

REPORT  MACRO   code
        XOR     A
        IN      A,(MODE_PORT)
        RST     08H
        DB      CHAR(code) - CHAR("0") - 1
        ENDM

COMMAND MACRO   name, routine, colour
        TEXT    name
        DB      0FFH, colour
        DW      routine
        ENDM

        REGION  2000H, 27FFH
        GAPBYTE 0FFH
        ORG     2000H

        LD      A,CHAR("Z")
        CALL    get_string
        LD      HL,commands
.entry: PUSH    BC
        PUSH    DE
.letter:
        LD      A,B
        OR      C
        JR      Z,.ended
        LD      A,(HL)
        INC     A
        JR      Z,.other
        LD      A,(DE)
        CP      (HL)
        JR      NZ,.other
        INC     HL
        INC     DE
        DEC     BC
        JR      .letter
.ended: LD      A,(HL)
        INC     A
        JR      Z,.found
.other: LD      A,(HL)
        INC     HL
        INC     A
        JR      NZ,.other
        INC     HL
        INC     HL
        INC     HL
        POP     DE
        POP     BC
        LD      A,(HL)
        OR      A
        JR      NZ,.entry
        REPORT  "M"
.found: POP     DE
        POP     DE
        INC     HL
        LD      A,(HL)
        LD      (pen),A
        INC     HL
        LD      E,(HL)
        INC     HL
        LD      D,(HL)
        PUSH    DE
        LD      A,CHAR("V")
        CALL    get_number
        LD      (drawn_page),HL
        RET

; The last byte goes to `pen`. Where nothing is drawn, it tells the twins apart.
commands:
        COMMAND "PLOT", do_plot, 0FFH
        COMMAND "UNPLOT", do_plot, 0
        COMMAND "TEST", do_test, 0
        COMMAND "LINE", do_line, 0FFH
        COMMAND "UNLINE", do_line, 0
        COMMAND "LOCATE", do_locate, 0
        COMMAND "BLINE", do_column, 0FFH
        COMMAND "WLINE", do_column, 0
        COMMAND "LAUNCH", do_launch, 0FFH
        COMMAND "SINCH", do_text, 0
        COMMAND "SKETCH", do_sketch, 0FFH
        COMMAND "UNSKETCH", do_sketch, 0
        COMMAND "INVSKETCH", do_inverse_sketch, 0
        COMMAND "SU", do_up, 0
        COMMAND "SD", do_down, 0
        COMMAND "RU", do_up, 0FFH
        COMMAND "RD", do_down, 0FFH
        COMMAND "SL", do_left, 0
        COMMAND "SR", do_right, 0
        COMMAND "START", do_page, 0
        COMMAND "PAGE", do_page, 0
        COMMAND "CLEAR", do_clear, 0
        COMMAND "STARCH", do_starch, 2
        COMMAND "HRG", do_show, 2
        COMMAND "HRGINV", do_show, 3
        COMMAND "BASIC", do_show, 0
        COMMAND "STRING", do_string, 0FFH
        COMMAND "UNSTRING", do_string, 0
        COMMAND "PRINT", do_print, HEIGHT
        COMMAND "PRINT1", do_print, 1
        DB      0

        INCLUDE "parameters.asm"
        INCLUDE "page.asm"
        INCLUDE "drawing.asm"
        INCLUDE "scrolling.asm"
