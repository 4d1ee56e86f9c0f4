; Saving and loading.
;
; A 0 is 12 short periods and 3 long ones, and a 1 is 6 of each. A byte is a 0,
; its bits from the lowest, and a 1. A file is a lead of long periods, the
; header, a tone of short ones, the data, and that tone again.

TONE_PERIODS    EQU 4000
ZERO_SHORTS     EQU 12
ZERO_LONGS      EQU 3
ONE_SHORTS      EQU 6
ONE_LONGS       EQU 6

SHORTEST_LEAD   EQU 16          ; in read_period's counts: a tone of 1350 Hz
NAME_SCANS      EQU 74          ; 0.78 s, as the middle tone may be only 0.8 s

; Out: HL the file's start, BC its size; carry unless that is at least 1.
; Changes: AF DE.
        SECTION measure_file
measure_file:
        LD      HL,(file_end)
        LD      DE,(file_start)
        SCF
        SBC     HL,DE
        INC     HL
        LD      B,H
        LD      C,L
        EX      DE,HL
        RET

; Out: A the sum of the file's bytes in memory.  Changes: F BC DE HL.
sum_file:
        CALL    measure_file
        XOR     A
.add:   ADD     A,(HL)
        CPI
        JP      PE,.add
        RET

        SECTION save
save:   CALL    measure_file
        JP      C,refuse
        CALL    sum_file
        LD      (file_sum),A
        LD      HL,TONE_PERIODS
        CALL    SOUND1K
        LD      HL,tape_header
        LD      BC,HEADER_SIZE
        CALL    write_block
        CALL    measure_file
        CALL    write_block
show_file_end:
        LD      HL,(file_end)
        JP      show_byte

; Writes BC bytes from HL, and the tone after them.
; The tones change the main registers, so they get the second set.
        SECTION write_block
write_block:
        LD      E,(HL)
        LD      D,11B           ; the stop bit, and a mark behind it
        OR      A               ; the start bit
.bit:   EXX
        JR      C,.one
        LD      HL,ZERO_SHORTS
        CALL    SOUND2K
        LD      L,ZERO_LONGS    ; a tone leaves H at 0
        JR      .longs
.one:   LD      HL,ONE_SHORTS
        CALL    SOUND2K
        LD      L,ONE_LONGS
.longs: CALL    SOUND1K
        EXX
        SRL     D
        RR      E
        JR      NZ,.bit         ; until the mark has fallen out too
        CPI
        JP      PE,write_block
        LD      HL,TONE_PERIODS
        JP      SOUND2K

; While it reads, there is no time to scan the display. All digits are on, and
; show the same segments.
        SECTION load
load:   LD      IY,(file_name)  ; each header read replaces it
        CALL    read_period     ; dark until a signal comes
        LD      A,NOT POINT
.search:
        OUT     (SEGMENTS),A
.again: CALL    find_header
        LD      HL,tape_header
.header:
        CALL    read_byte
        JR      NC,.again
        LD      A,L
        CP      LOW (tape_header + HEADER_SIZE)
        JR      NZ,.header

        CALL    write_field
        LD      B,NAME_SCANS
        CALL    show_for
        PUSH    IY
        POP     DE
        LD      HL,(file_name)
        OR      A
        SBC     HL,DE
        LD      A,NOT CHAR("-")
        JR      NZ,.search
        PUSH    BC
        CALL    measure_file
        POP     BC
        JR      C,.search

        LD      A,NOT CHAR("'")
        OUT     (SEGMENTS),A
.data:  CALL    read_byte
        LD      DE,(file_end)
        EX      DE,HL
        OR      A
        SBC     HL,DE
        EX      DE,HL
        JR      NZ,.data
        CALL    sum_file
        LD      HL,file_sum
        CP      (HL)
        JP      Z,show_file_end
        LD      IX,error_text
        JP      prompt

; Waits for a lead, and for the first short period after it. The lead is
; measured in blocks of 256 periods, and sets the speed for the whole file.
; Out: C the count below which a period is short.  Changes: AF B DE HL.
        SECTION find_header
find_header:
        LD      C,SHORTEST_LEAD
        LD      DE,0            ; D = 1 once two blocks agree; E counts periods
.block: LD      HL,0
.period:
        CALL    read_period
        JR      C,.short
        ADD     A,L
        LD      L,A
        JR      NC,.added
        INC     H
.added: DEC     E
        JR      NZ,.period
        LD      A,H             ; the mean, less a quarter of it
        SRL     H
        SRL     H
        SUB     H
        LD      B,C
        LD      C,A
        SUB     B               ; against the block before: -1, 0 or 1?
        INC     A
        CP      3
        LD      D,0
        RL      D
        JR      .block
.short: DEC     D
        JR      NZ,find_header
        RET

; In: C as find_header leaves it, HL where the byte goes.
; Out: HL + 1; carry if the stop bit was right.  Changes: AF B DE.
        SECTION read_byte
read_byte:
        CALL    read_bit
        JR      C,read_byte     ; only a 0 starts a byte
        LD      E,80H           ; this bit falls out after eight
.bit:   CALL    read_bit
        RR      E
        JR      NC,.bit
        LD      (HL),E
        INC     HL

; A bit is told by its number of short periods. A run counts from two periods
; of a kind: with the other polarity, each change gives one that is in between.
; In: C.  Out: carry is the bit.  Changes: AF B D.
read_bit:
        CALL    read_period
        JR      NC,read_bit
        CALL    read_period
        JR      NC,read_bit
        LD      D,1
.short: INC     D
        JR      NZ,.next
        DEC     D               ; the middle tone would run the count over
.next:  CALL    read_period
        JR      C,.short
        CALL    read_period
        JR      C,.short
        LD      A,D
        CP      (ZERO_SHORTS + ONE_SHORTS) / 2
        RET

; Times the tape up to its next rising edge, and echoes it on the speaker.
; In: C.  Out: A in counts of 31 t; carry if that is below C.  Changes: B.
read_period:
        LD      B,0
.high:  INC     B
        IN      A,(DIGITS)
        RRA                     ; TAPE_IN
        JR      C,.high
        XOR     A
        OUT     (DIGITS),A
.low:   INC     B
        IN      A,(DIGITS)
        RRA
        JR      NC,.low
        LD      A,SPEAKER
        OUT     (DIGITS),A
        LD      A,B
        CP      C
        RET
