; Power-on and RES, the restarts, and the default interrupt routines.

SET_UP          EQU 4B38H       ; in `signature` once RAM has been set up
JP_OPCODE       EQU 0C3H

; Display times, in scans of 10.5 ms.
RESET_SCANS     EQU 11
GREETING_SCANS  EQU 52
INT_SCANS       EQU 38

        ORG LOWER_ROM
        DI                      ; for RST 0, which is no real reset
        JP      reset

        REPT 7, number
        ORG 8 * (number + 1)
        JP      RESTARTS + $
        ENDR

        ORG 0066H
        JP      NMI_JUMP

; Plays the opening of the tune and greets, then prompts. Does not return.
        SECTION greeting AT 0079H
GREETING:
        LD      SP,stack_top
        LD      IY,tune_opening
        CALL    MUSIC
        LD      IX,greeting_text
        LD      B,GREETING_SCANS
; Shows the text at IX for B scans, then prompts.
show_and_prompt:
        CALL    show_for
        LD      HL,RAM
        LD      (address),HL
        LD      HL,view_state
        LD      A,(HL)
        AND     VIEW_PAIR       ; no register display is open, no stepping on
        LD      (HL),A
        LD      IX,prompt_text
        JP      prompt

        SECTION reset
reset:  LD      A,ALL_OFF       ; the levels first, so that nothing flashes
        OUT     (SEGMENTS),A    ; or clicks as the pins become outputs
        OUT     (DIGITS),A
        LD      A,PIO_BIT_MODE
        OUT     (SEGMENTS_CONTROL),A
        OUT     (DIGITS_CONTROL),A
        OUT     (KEY_ROWS_CONTROL),A
        XOR     A
        OUT     (SEGMENTS_CONTROL),A
        LD      A,TAPE_IN
        OUT     (DIGITS_CONTROL),A
        LD      A,11111111B
        OUT     (KEY_ROWS_CONTROL),A

        XOR     A               ; both halves of the ROM must add up to 0
        LD      HL,LOWER_ROM
        LD      E,2
.half:  LD      BC,HALF_SIZE
.add:   ADD     A,(HL)
        CPI                     ; next address; parity is even until BC is 0
        JP      PE,.add
        LD      HL,UPPER_ROM
        DEC     E
        JR      NZ,.half
        OR      A
        JR      NZ,.fault

        LD      HL,(signature)
        LD      DE,SET_UP
        SBC     HL,DE
        LD      A,H
        OR      L
        LD      E,A             ; E = 0 after RES
; After RES only the stack is tested. A second RES may come in the middle of
; the test, and must not find a byte of the user's changed.
        LD      HL,stack_bottom
        LD      BC,stack_top - stack_bottom
        JR      Z,.test

        LD      HL,RAM          ; power-on: FF is RST 38H, which catches
.fill:  LD      (HL),0FFH       ; a program that runs astray
        INC     HL
        LD      A,H
        CP      HIGH (RAM + LARGEST_RAM)
        JR      NZ,.fill
        LD      HL,RAM
        LD      BC,FITTED_RAM

.test:  LD      A,(HL)          ; every bit must take both values
        CPL
        LD      (HL),A
        CP      (HL)
        JR      NZ,.fault
        CPL
        LD      (HL),A
        CPI
        JR      NZ,.fault
        JP      PE,.test

        LD      SP,stack_top
        LD      A,E
        OR      A
        LD      IX,BLANK_TEXT
        LD      B,RESET_SCANS
        JP      Z,show_and_prompt

        LD      A,JP_OPCODE
        LD      (RESTARTS + 38H),A
        LD      (NMI_JUMP),A
        LD      HL,default_rst_38
        LD      (RESTARTS + 38H + 1),HL
        LD      HL,default_nmi
        LD      (NMI_JUMP + 1),HL
        XOR     A
        LD      (view_state),A
        LD      HL,SET_UP
        LD      (signature),HL
        JP      GREETING

.fault: HALT                    ; the HALT lamp tells of bad memory
        JR      .fault

        SECTION default_rst_38
default_rst_38:
        LD      IX,rst_38_text
        JP      prompt

; Shows "Int" for 0.4 s, and keeps every register.
        SECTION default_nmi
default_nmi:
        PUSH    AF
        PUSH    BC
        PUSH    IX
        EX      AF,AF'          ; DAK2 changes these
        EXX
        PUSH    AF
        PUSH    BC
        PUSH    DE
        EXX
        LD      IX,int_text
        LD      B,INT_SCANS
.show:  CALL    DAK2            ; not show_for: the stack is short
        DJNZ    .show
        EXX
        POP     DE
        POP     BC
        POP     AF
        EXX
        EX      AF,AF'
        POP     IX
        POP     BC
        POP     AF
        RETN

        SECTION reset_texts
prompt_text:    TEXT " LC-80"
greeting_text:  TEXT " HELLO"
rst_38_text:    TEXT "rSt 38"
int_text:       TEXT " Int  "
