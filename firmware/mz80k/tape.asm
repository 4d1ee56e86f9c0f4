; Tape files. A file is a header and a body. Each is a leader, a mark, and two
; copies of its bytes with their checksums.
;
; The five entry points give carry for a failure, with A as below, and change
; nothing else.

TAPE_DAMAGED    EQU 1
TAPE_BROKEN_OFF EQU 2

HEADER_MARK     EQU 40          ; so many long pulses, and as many short ones
BODY_MARK       EQU 20
BODY_LEADER     EQU 11000       ; the header's is twice as long
GAP             EQU 256

        ALSO_AT 04D8H, ROPEN
        ALSO_AT 04F8H, READ
        ALSO_AT 0588H, VERIFY

        SECTION tape_entries
; Writes the header.
WOPEN:  PUSH    HL
        LD      HL,write_header
        JR      use_tape
; Writes the body that the header describes.
WRITE:  PUSH    HL
        LD      HL,write_body
        JR      use_tape
; Reads the next header.
ROPEN:  PUSH    HL
        LD      HL,read_header
        JR      use_tape
; Reads the next body to where the header says.
READ:   PUSH    HL
        LD      HL,read_body
        JR      use_tape
; Compares both copies of the next body with memory.
VERIFY: PUSH    HL
        LD      HL,verify_body

; Calls HL, which gives carry if the tape is damaged, with interrupts off.
use_tape:
        DI
        PUSH    BC
        PUSH    DE
        LD      (TAPE_STACK),SP
        XOR     A
        LD      (TAPE_COMPARES),A
        CALL    jump_to_hl
        SBC     A,A
        AND     TAPE_DAMAGED
        JR      leave_tape

; Any of the routines under use_tape jumps here at BREAK.
tape_break:
        LD      SP,(TAPE_STACK)
        LD      A,TAPE_LOW
        LD      (SWITCH),A
        LD      A,TAPE_BROKEN_OFF
leave_tape:
        CALL    STOP_MOTOR
        LD      B,A
        LD      A,(CLOCK_STATE)
        CP      CLOCK_RUNS
        JR      NZ,.result
        EI
.result:
        XOR     A
        CP      B
        LD      A,B
        POP     DE
        POP     BC
        POP     HL
        RET

        SECTION tape_parts
; These two give a part's place: HL its bytes, BC their number, A its mark.
header_part:
        LD      HL,HEADER
        LD      BC,HEADER_LENGTH
        LD      A,HEADER_MARK
        RET

; Out: also Z and no carry if it is empty.
body_part:
        LD      HL,(HEADER_LOAD)
        LD      BC,(HEADER_SIZE)
        LD      A,B
        OR      C
        LD      A,BODY_MARK
        RET

write_header:
        LD      DE,record_text
        CALL    start_motor
        LD      HL,writing_text
        CALL    show_name
        CALL    BRKTST
        LD      BC,BODY_LEADER
        CALL    write_shorts
        CALL    header_part
        JR      write_part

write_body:
        CALL    body_part
        RET     Z
        LD      DE,record_text
        CALL    start_motor
        CALL    body_part
write_part:
        PUSH    BC
        LD      BC,BODY_LEADER
        PUSH    AF
        CALL    write_shorts
        POP     BC              ; B is the mark
        CALL    write_mark
        POP     BC
        CALL    write_copy
        PUSH    BC
        LD      BC,GAP
        CALL    write_shorts
        POP     BC
        CALL    write_copy
        OR      A
        RET

read_header:
        LD      DE,play_text
        CALL    start_motor
        CALL    header_part
        JR      read_part

verify_body:
        INC     A
        LD      (TAPE_COMPARES),A
read_body:
        CALL    body_part
        RET     Z
        LD      DE,play_text
        CALL    start_motor
        CALL    body_part

; To read, one good copy is enough. To verify, it takes two.
read_part:
        PUSH    BC
        CALL    find_mark
        POP     BC
        CALL    read_pulse      ; the first byte's start
        CALL    read_copy
        LD      A,(TAPE_COMPARES)
        ADC     A,0
        RET     Z               ; read, and good
        CP      2
        SCF
        RET     Z               ; compared, and different
        CALL    skip_gap
        JP      read_copy

writing_text:
        TEXT    "WRITING ", CR
play_text:
        TEXT    "⤓ PLAY", CR
record_text:
        TEXT    "⤓ RECORD.PLAY", CR

        SECTION starting_motor
; Returns once the tape moves, with BREAK's row selected.
; In: DE what to ask for if the deck's keys are up.  Changes: AF B.
start_motor:
        CALL    BRKTST
        LD      B,MOTOR_RUNS
        CALL    switch_motor
        RET     Z
        CALL    NEWLIN
        CALL    LISTL
.wait:  CALL    BRKTST
        JP      Z,tape_break
        LD      A,(STATUS)
        AND     MOTOR_RUNS
        JR      Z,.wait
        RET

; Keeps everything.
        SECTION stopping_motor AT 0700H
STOP_MOTOR:
        PUSH    AF
        PUSH    BC
        LD      B,0
        CALL    switch_motor
        POP     BC
        POP     AF
        RET

; Each rising edge turns the motor on or off, and it takes a moment to follow.
; In: B MOTOR_RUNS or 0.  Out: Z if it has obeyed.  Changes: AF.
MOTOR_TRIES     EQU 8
switch_motor:
        PUSH    HL
        LD      L,MOTOR_TRIES
.try:   LD      A,(STATUS)
        AND     MOTOR_RUNS
        CP      B
        JR      Z,.done
        LD      A,MOTOR_LOW
        LD      (SWITCH),A
        LD      A,MOTOR_HIGH
        LD      (SWITCH),A
        XOR     A
        CALL    DELAY
        DEC     L
        JP      P,.try
.done:  POP     HL
        RET
