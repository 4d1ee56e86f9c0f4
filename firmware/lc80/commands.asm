; The keys of the monitor: addresses, bytes, and the fields for the tape.

; The states. Each but the first has a field that digits go into.
AT_PROMPT       EQU 0
IN_ADDRESS      EQU 1
IN_DATA         EQU 2
IN_SAVE_NAME    EQU 3
IN_SAVE_START   EQU 4
IN_SAVE_END     EQU 5
IN_LOAD_NAME    EQU 6

        SECTION commands
; Shows the text at IX until ADR, ST or LD is pressed.
prompt: XOR     A
        LD      (state),A
        JR      await_command

; Makes HL the current address, and shows it with its byte open to change.
show_byte:
        LD      (address),HL
        LD      A,IN_DATA
; Goes to the state in A.
enter_state:
        LD      (state),A
refresh:
        CALL    fill_display
; Shows the six bytes at IX until a key comes. A program's RET leads here.
await_command:
        LD      SP,stack_top
        CALL    await_release
next_command:
        CALL    await_press
        LD      C,A
        CP      10H
        LD      A,(state)
        LD      B,A
        JR      C,digit_key

        XOR     A
        LD      (keep_mask),A
        LD      A,C
        LD      C,IN_ADDRESS    ; these three work in every state
        CP      KEY_ADR
        JR      Z,.enter
        LD      C,IN_SAVE_NAME
        CP      KEY_ST
        JR      Z,.enter
        LD      C,IN_LOAD_NAME
        CP      KEY_LD
.enter: LD      E,A
        LD      A,C
        JR      Z,enter_state

        LD      A,B
        CP      IN_SAVE_NAME
        JR      NC,tape_key
        CP      AT_PROMPT
        JR      NZ,memory_key

; Shows "Error" for as long as the key is held, then all is as before.
refuse: PUSH    IX
        LD      IX,error_text
        CALL    await_release
        POP     IX
        JR      next_command

; E: DAT, PLUS, MINUS or EX, at an address or a byte.
memory_key:
        LD      HL,(address)
        LD      A,E
        CP      KEY_DAT
        JR      Z,show_byte
        CP      KEY_EX
        JR      Z,run
        INC     HL
        CP      KEY_PLUS
        JR      Z,show_byte
        DEC     HL
        DEC     HL
        JR      show_byte

; E: the same keys, in a field for the tape. B: the state.
tape_key:
        LD      A,E
        CP      KEY_EX
        LD      A,B
        JR      NZ,.move
        CP      IN_LOAD_NAME
        JP      Z,load
        JP      save
.move:  CP      IN_LOAD_NAME
        JR      Z,refuse
        LD      A,E
        CP      KEY_DAT
        JR      Z,refuse
        INC     B
        CP      KEY_PLUS
        JR      Z,.check
        DEC     B
        DEC     B
.check: LD      A,B             ; there is nothing beyond the three save fields
        CP      IN_SAVE_NAME
        JR      C,refuse
        CP      IN_SAVE_END + 1
        JR      NC,refuse
        JP      enter_state

; C: the digit. A: the state.
digit_key:
        CP      AT_PROMPT
        JR      Z,refuse
        CP      IN_DATA
        JR      Z,.byte
        CALL    find_field
        CALL    shift_in
        JR      .last
.byte:  LD      HL,(address)
        CALL    RAMCHK
        JR      NZ,refuse
.last:  CALL    shift_in
        LD      A,0FFH
        LD      (keep_mask),A
        JP      refresh

; Starts the program at the current address, as a subroutine.
run:    DI
        CALL    fill_display    ; programs count on it, and on IX
        LD      HL,await_command
        PUSH    HL
        LD      HL,(address)
        OR      0FFH            ; and on a clear Z flag
        JP      (HL)

; Shifts a digit into a byte from the right.
; In: C the digit, HL the byte.  Out: C the digit that fell out, HL + 1.
        SECTION shift_in
shift_in:
        LD      A,(keep_mask)
        AND     (HL)
        LD      (HL),A
        LD      A,C
        RLD
        LD      C,A
        INC     HL
        RET

; In: A a state.  Out: HL its 16-bit field, B its letter.  Changes: AF DE.
        SECTION find_field
find_field:
        ADD     A,A
        LD      E,A
        LD      D,0
        LD      HL,.fields - 2 * IN_ADDRESS
        ADD     HL,DE
        LD      B,(HL)
        INC     HL
        LD      L,(HL)
        LD      H,HIGH address
        RET
.fields:
        DB      0, LOW address
        DB      0, LOW address
        DB      CHAR("F"), LOW file_name
        DB      CHAR("S"), LOW file_start
        DB      CHAR("E"), LOW file_end
        DB      CHAR("F"), LOW file_name

; Writes the state's field into the display buffer, with points where the next
; digit would go.
; Out: IX the buffer.  Changes: AF B DE HL.
        SECTION fill_display
fill_display:
        CALL    write_field
        LD      A,(state)
        CP      IN_DATA
        LD      HL,DATLED
        LD      B,2
        JR      Z,add_points
        LD      HL,ADRLED
        LD      B,4
; Lights the points of B digits from HL on.
add_points:
        LD      A,(HL)
        OR      POINT
        LD      (HL),A
        INC     HL
        DJNZ    add_points
        RET

; As fill_display, with no points.
write_field:
        LD      IX,DATLED
        LD      A,(state)
        CALL    find_field
        LD      E,(HL)
        INC     HL
        LD      D,(HL)
        CALL    ADRSDP
        LD      A,B
        OR      A
        LD      A,(DE)
        JP      Z,DADP          ; a field with no letter shows its byte
        LD      (IX+0),B
        LD      (IX+1),CHAR("-")
        RET

        SECTION error_text
error_text:
        TEXT    "Error "
