; The monitor shows an address and its byte, and obeys the control keys.
; It leaves the I flag alone, so an interrupt may come at any point.

STACK_TOP       EQU $EF

        VARIABLES $FA
page:           DS 2            ; the start of the current address's page
command:        DS 2            ; the routine for the control key
address:        DS 2            ; the current address

        SECTION monitor AT $F800
MONITOR:
        LDX     #STACK_TOP
        TXS
        STA     CLEAR_CONTROL   ; any access clears the latch
.show:  LDY     #0
        LDA     address + 1
        STA     DISPLAY2
        LDA     address
        STA     DISPLAY1
        LDA     (address),Y
        STA     DISPLAY0
        LDA     CONTROL
        BEQ     .show

        CMP     #LAST_COMMAND + 1
        BCS     MONITOR
        ASL     A
        TAX
        LDA     commands - 2,X
        STA     command
        LDA     commands - 1,X
        STA     command + 1
        CLD                     ; a program may have left decimal mode on
        STA     CLEAR_CONTROL
        JSR     .obey
        JMP     MONITOR
.obey:  JMP     (command)

; Each of these is called with Y = 0.
commands:
        DW      shift_address   ; 1
        DW      store           ; 2
        DW      run             ; 3
        DW      store_and_next  ; 4
        DW      store_and_back  ; 5
        DW      next_byte       ; 6
        DW      byte_before     ; 7
        DW      next_page       ; 8
        DW      page_before     ; 9
        DW      next_row        ; A
        DW      row_before      ; B
        DW      delete          ; C
        DW      insert          ; D
LAST_COMMAND    EQU (* - commands) / 2

shift_address:
        LDA     address
        STA     address + 1
        LDA     KEYBOARD
        STA     address
        RTS

store:  LDA     KEYBOARD
        STA     (address),Y
        RTS

; The program's RTS goes back to the monitor.
run:    JMP     (address)

store_and_next:
        JSR     store
next_byte:
        LDA     #1
        BNE     move_address

store_and_back:
        JSR     store
byte_before:
        LDA     #-1
        BNE     move_address

next_row:
        LDA     #16
        BNE     move_address

row_before:
        LDA     #-16
; Adds A to the address. Its high byte gets 00 or FF by the sign of A.
move_address:
        BPL     .add
        DEY
.add:   CLC
        ADC     address
        STA     address
        TYA
        ADC     address + 1
        STA     address + 1
        RTS

next_page:
        INC     address + 1
        STY     address
        RTS

page_before:
        JSR     byte_before
        LDA     #0
        STA     address
        RTS

; Out: `page` is set, and Y and the Z flag are the address's low byte.
find_page:
        STY     page
        LDA     address + 1
        STA     page + 1
        LDY     address
        RTS

; Moves the rest of the page down over the current byte.
delete: JSR     find_page
        BEQ     .done
.move:  INY
        BEQ     .done
        LDA     (page),Y
        DEY
        STA     (page),Y
        INY
        BNE     .move
.done:  RTS

; Moves the rest of the page up, from its end, and so doubles the current byte.
insert: JSR     find_page
        LDY     #$FF
.move:  CPY     address
        BEQ     .done
        DEY
        LDA     (page),Y
        INY
        STA     (page),Y
        DEY
        JMP     .move
.done:  RTS
