; The prompt and its commands.

; The warm start. It keeps the screen and SP.
        SECTION prompt AT 0082H
ST1:    CALL    NEWLIN
        LD      A,'*'
        CALL    PRNT
        LD      DE,LINE_BUFFER
        CALL    GETL
        CALL    run_command
        JR      ST1

        SECTION commands
; Each is its length, its word and its routine, which gets DE after the word.
COMMAND MACRO   word, routine
        DB      .end - .start
.start: DB      word
.end:   DW      routine
        ENDM

command_table:
        COMMAND "LOAD", do_load
        COMMAND "GOTO$", do_goto
        COMMAND "SG", do_beep_on
        COMMAND "SS", do_beep_off
        COMMAND "FD", do_disk
        DB      0

; In: DE the line.
run_command:
        LD      A,(DE)
        CP      '*'
        JR      NZ,.search
        INC     DE
.search:
        LD      HL,command_table
.next:  LD      A,(HL)
        OR      A
        RET     Z
        LD      B,A
        INC     HL
        CALL    CMPSTR
        LD      C,B
        LD      B,0
        ADD     HL,BC           ; which keeps the zero flag
        LD      A,(HL)
        INC     HL
        JR      Z,.found
        INC     HL
        JR      .next
.found: LD      H,(HL)
        LD      L,A
        EX      DE,HL
        ADD     HL,BC
        EX      DE,HL
        JP      (HL)

do_goto:
        CALL    ASCWRD
        RET     C
run_program:
        LD      SP,STACK
        JP      (HL)

do_beep_on:
        XOR     A
        JR      set_beep
do_beep_off:
        LD      A,0FFH
set_beep:
        LD      (BEEP_OFF),A
        RET

do_disk:
        LD      HL,DISK_ROM
        LD      A,(HL)
        OR      A
        JR      Z,run_program
        RET

do_load:
        CALL    ROPEN
        JR      C,.failed
        LD      A,(DE)
        CP      CR
        JR      Z,.wanted
        LD      HL,.found
        CALL    show_name
        LD      HL,HEADER_NAME
        LD      B,NAME_LENGTH
        CALL    CMPSTR
        JR      NZ,do_load
.wanted:
        LD      HL,.loading
        CALL    show_name
        CALL    READ
        JR      C,.failed
        LD      HL,(HEADER_START)
        LD      A,H
        CP      HIGH FREE_RAM
        JR      NC,run_program
        RET
.failed:
        CP      TAPE_BROKEN_OFF
        RET     Z
        POP     DE              ; the way back to the prompt, which is not needed now
        LD      DE,.error
; Prints the string at DE on a line of its own, and prompts.
say_and_prompt:
        CALL    NEWLIN
        CALL    MSG
        JP      ST1
do_load.found:
        TEXT    "FOUND ", CR
do_load.loading:
        TEXT    "LOADING ", CR
do_load.error:
        TEXT    '"CHECK SUM ERROR"', CR

; Prints the string at HL on a new line, and after it the header's name, which
; need not end in a CR.
; Changes: AF B HL.
        SECTION names
show_name:
        CALL    NEWLIN
        EX      DE,HL
        CALL    MSG
        EX      DE,HL
        LD      HL,HEADER_NAME
        LD      B,NAME_LENGTH
.next:  LD      A,(HL)
        CP      CR
        RET     Z
        CALL    show_symbol
        INC     HL
        DJNZ    .next
        RET

; Compares the strings at DE and HL for B bytes, or up to and with a CR.
; Out: Z if they agree.  Changes: AF.
        SECTION comparing AT 0180H
CMPSTR: PUSH    BC
        PUSH    DE
        PUSH    HL
.next:  LD      A,(DE)
        CP      (HL)
        JR      NZ,.done
        CP      CR
        JR      Z,.done
        INC     DE
        INC     HL
        DEC     B
        JR      NZ,.next
.done:  POP     HL
        POP     DE
        POP     BC
        RET
