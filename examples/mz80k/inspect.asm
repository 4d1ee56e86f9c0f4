; A machine-code monitor. It lies high in RAM, out of other programs' way.
;
;     kit8 run mz80k inspect.asm
;
;     D 1200              shows 64 bytes; D alone goes on
;     :1200 3E 41 C9      writes bytes. A line that D shows is such a command, so
;                         move the cursor into it, change it, and press CR.
;     G 1200              calls a routine, and shows the registers it leaves
;     Q                   leaves

ESCAPE          EQU 1BH

        ORG     0C000H
start:  LD      DE,greeting
        CALL    MSG
prompt: CALL    NEWLIN
        LD      DE,LINE_BUFFER
        CALL    GETL
        CALL    run_line
        JR      prompt

run_line:
        CALL    skip_spaces
        INC     DE
        CP      'D'
        JR      Z,dump
        CP      ':'
        JR      Z,change
        CP      'G'
        JP      Z,go
        CP      'Q'
        JP      Z,MONIT
        CP      "\r"
        RET     Z
        CP      ESCAPE
        RET     Z
complain:
        LD      DE,help
        JP      MSG

; Out: A the next character that is no space, and DE at it.
skip_spaces:
        LD      A,(DE)
        CP      ' '
        RET     NZ
        INC     DE
        JR      skip_spaces

; Out: HL, and DE after it; or carry.
read_address:
        CALL    skip_spaces
        CALL    ASCWRD
        REPT    4
        INC     DE
        ENDR
        RET

dump:   CALL    skip_spaces
        LD      HL,(next_dump)
        SUB     "\r"
        JR      Z,.from
        CALL    read_address
        JR      C,complain
.from:  LD      C,8
.line:  CALL    NEWLIN
        LD      A,':'
        CALL    print
        CALL    print_word
        PUSH    HL
        LD      B,8
.byte:  CALL    print_space
        LD      A,(HL)
        CALL    print_byte
        INC     HL
        DJNZ    .byte
        POP     HL
        CALL    print_space
        LD      A,'/'           ; which ends the bytes when the line is entered
        CALL    print
        LD      B,8
.text:  LD      A,(HL)
        CP      ' '
        JR      NC,.shown
        LD      A,'.'
.shown: CALL    ACDISP
        CALL    DISPLY
        INC     HL
        DJNZ    .text
        DEC     C
        JR      NZ,.line
        LD      (next_dump),HL
        RET

change: CALL    read_address
        JR      C,complain
.next:  CALL    skip_spaces
        CP      '/'
        RET     Z
        CP      "\r"
        RET     Z
        CALL    ASCBYT
        JR      C,complain
        LD      (HL),A
        CP      (HL)
        INC     HL
        JR      Z,.next
        LD      DE,no_ram
        JP      MSG

go:     CALL    read_address
        JP      C,complain
        CALL    .call
        PUSH    HL
        PUSH    DE
        PUSH    BC
        PUSH    AF
        CALL    NEWLIN
        LD      DE,names
        LD      B,4
.pair:  CALL    MSG
        POP     HL
        CALL    print_word
        CALL    print_space
        REPT    4
        INC     DE
        ENDR
        DJNZ    .pair
        RET
.call:  JP      (HL)

; The monitor's PRTWRD waits a frame for each digit. These do not.
print_word:
        LD      A,H
        CALL    print_byte
        LD      A,L
print_byte:
        PUSH    AF
        REPT    4
        RRA
        ENDR
        CALL    .digit
        POP     AF
.digit: CALL    DIGASC
        JR      print
print_space:
        LD      A,' '
print:  CALL    ACDISP
        JP      DISPLY

greeting:
        TEXT    "ⒸINSPECT⇩⇦⇦⇦⇦⇦⇦⇦"
help:   TEXT    "D 1200   :1200 3E 41 C9   G 1200   Q\r"
no_ram: TEXT    "There is no RAM there.\r"
names:  TEXT    "AF=\rBC=\rDE=\rHL=\r"
next_dump:
        DW      1200H
