; The areas of memory, which lie end to end from the program up to STKEND.

STACK_MARGIN    EQU 36          ; for calls that do not test, and for the picture

; These two give report 4 unless there is room for BC bytes more on the stack, and
; for BC bytes from HL.  Out: carry. Keeps A, BC and DE.
        SECTION testing_room AT 0EC5H
TEST_ROOM:
        LD      HL,(STKEND)
        ADD     HL,BC
        JR      C,too_full
        SBC     HL,SP
        JR      NC,too_full
        PUSH    BC
        LD      BC,STACK_MARGIN
        ADD     HL,BC
        POP     BC
        CCF
        RET     C
too_full:
        REPORT  "4"

; The same for no more bytes. Every operand comes here, so it is the short way.
; Changes: F, BC and HL.
test_margin:
        LD      HL,(STKEND)
        LD      BC,STACK_MARGIN
        ADD     HL,BC
        SBC     HL,SP
        RET     C
        JR      too_full

; Opens BC bytes at HL, which hold what they held.
; Out: HL one before them, DE their last. Keeps A.
        SECTION making_room AT 099EH
MAKE_ROOM:
        EX      DE,HL
        CALL    TEST_ROOM
        EX      DE,HL
room_untested:
        CALL    spare_picture
        CALL    MOVE_POINTERS
        OR      A
        JP      move_up

; Adds BC to the pointers that are above HL.  Out: DE = HL. Keeps A, BC and HL.
MOVE_POINTERS:
        PUSH    AF
        EX      DE,HL
        LD      HL,D_FILE
.next:  LD      A,E
        SUB     (HL)
        INC     HL
        LD      A,D
        SBC     A,(HL)
        JR      NC,.stays
        DEC     HL
        LD      A,(HL)
        ADD     A,C
        LD      (HL),A
        INC     HL
        LD      A,(HL)
        ADC     A,B
        LD      (HL),A
.stays: INC     HL
        LD      A,L
        CP      LOW BERG
        JR      NZ,.next
        LD      H,D
        LD      L,E
        POP     AF
        RET

        ROUTINE move_up
        LD      HL,(STKEND)
        PUSH    HL
        SBC     HL,BC
        PUSH    HL
        SBC     HL,DE
        LD      B,H
        LD      C,L
        INC     BC
        POP     HL
        POP     DE
        LDDR
        RET
        ASSERT  MOVE_POINTERS = 09ADH

; The picture would run whatever lies where a moving display file is to be. So if
; HL is below that, it stops the picture until its caller has returned.
; Keeps A, BC and HL.
        ROUTINE spare_picture
        LD      DE,(D_FILE)
        OR      A
        SBC     HL,DE
        ADD     HL,DE
        RET     NC
        BIT     IS_SLOW,(IY+LOW CDFLAG)
        RET     Z
        POP     DE
        PUSH    HL
        LD      HL,resume_picture
        EX      (SP),HL
        PUSH    DE
        JP      SET_FAST

        ROUTINE resume_picture
        PUSH    AF
        PUSH    BC
        PUSH    HL
        CALL    SLOW_IF_WANTED
        POP     HL
        POP     BC
        POP     AF
        RET

; Inserts A at HL.
        SECTION inserting AT 0526H
ADD_CHAR:
        LD      BC,1
        CALL    MAKE_ROOM
        LD      (DE),A
        RET

; Removes the bytes from DE up to before HL.  Out: HL where they were.
        SECTION reclaiming AT 0A5DH
RECLAIM_1:
        CALL    difference
; Removes BC bytes at HL, which it keeps.
RECLAIM_2:
        LD      A,B
        OR      C
        RET     Z
        CALL    spare_picture
        PUSH    HL
        PUSH    BC
        XOR     A
        SUB     C
        LD      C,A
        SBC     A,A
        SUB     B
        LD      B,A
        CALL    MOVE_POINTERS
        LD      HL,(STKEND)
        OR      A
        SBC     HL,DE
        INC     HL
        EX      (SP),HL
        ADD     HL,DE
        POP     BC
        LDIR
        POP     HL
        RET

; Removes the line or variable at HL, which it keeps.
remove_one:
        CALL    NEXT_ONE
        JR      RECLAIM_2

; In: HL a line or a variable, which it keeps.  Out: DE the next, BC its length.
        SECTION stepping AT 09F2H
NEXT_ONE:
        PUSH    HL
        LD      A,(HL)
        CP      NO_LINE
        JR      C,.line
        BIT     SCALAR,A
        JR      Z,.counted
        LD      BC,FOR_SIZE
        CP      FOR_KIND
        JR      NC,.add
        LD      C,1 + NUMBER_SIZE
        RLA
        JR      NC,.add
.name:  INC     HL
        BIT     7,(HL)
        JR      Z,.name
        JR      .add
.line:  INC     HL
.counted:
        INC     HL
        LD      C,(HL)          ; take_word, without a call: GOTO comes here for each line
        INC     HL
        LD      B,(HL)
        INC     HL
.add:   ADD     HL,BC
        POP     DE
; Out: BC = HL - DE, and those two exchanged.
difference:
        OR      A
        SBC     HL,DE
        LD      B,H
        LD      C,L
        ADD     HL,DE
        EX      DE,HL
        RET

; Out: BC the word at HL, and HL after it. Keeps AF and DE.
        ROUTINE take_word
        LD      C,(HL)
        INC     HL
        LD      B,(HL)
        INC     HL
        RET

        ALSO_AT 09D8H, LINE_ADDR

; Finds the line that the editor marks.  Out: as from LINE_ADDR.
        ROUTINE current_line
        LD      HL,(E_PPC)
; In: HL a line number.
; Out: HL that line and Z; or else the next one, or the program's end, and NZ.
; DE is the line before, or the same for the first.
LINE_ADDR:
        LD      B,H
        LD      C,L
        LD      HL,PROGRAM
        LD      D,H
        LD      E,L
.next:  LD      A,(HL)
        CP      NO_LINE
        RET     NC
        CP      B
        JR      NZ,.compared
        INC     HL
        LD      A,(HL)
        DEC     HL
        CP      C
.compared:
        RET     NC
        PUSH    BC
        CALL    NEXT_ONE
        POP     BC
        EX      DE,HL
        NOP                     ; with this, a line takes as long as in Sinclair's BASIC
        JR      .next

; Makes BC bytes of work space, under the stack.
; Out: DE the first, HL the last. Keeps A and BC.
        ROUTINE BC_SPACES
        CALL    TEST_ROOM
        LD      HL,(E_LINE)     ; which must stay, even if the work space is empty
        PUSH    HL
        PUSH    BC
        LD      HL,(STKBOT)
        DEC     HL
        CALL    room_untested
        POP     BC
        EX      (SP),HL
        LD      (E_LINE),HL
        POP     HL
        INC     HL
        INC     HL
        INC     DE
        EX      DE,HL
        RET

; Each of these four empties an area, and all the areas above it. They keep A, BC
; and DE. The first is the statement CLEAR.
        SECTION clearing AT 149AH
do_clear:
        LD      HL,(VARS)
; In: HL where the variables are to end.
END_VARS_AT:
        LD      (HL),END_OF_VARS
        INC     HL
        LD      (E_LINE),HL
empty_work_space:
        LD      HL,(E_LINE)
; In: HL where the work space is to end.
end_work_space_at:
        LD      (STKBOT),HL
        JR      SET_MEM

no_variable:                    ; it lies here to fill two spare bytes
        REPORT  "2"

; Starts an edit line that holds only the cursor, in a lower screen of two rows.
; It empties the stack too. Keeps A, BC and DE.
NEW_EDIT_LINE:
        LD      (IY+LOW DF_SZ),LOWER_ROWS
        LD      HL,(E_LINE)
        LD      (HL),CURSOR
        INC     HL
        LD      (HL),NEWLINE
        INC     HL
        JR      end_work_space_at

; Empties the stack, and gives the calculator its usual memories. Keeps A, BC and DE.
SET_MEM:
        LD      HL,(STKBOT)
        LD      (STKEND),HL
        LD      HL,MEMBOT
        LD      (MEM),HL
        RES     WIDE,(IY+LOW FLAGS)     ; an error may have cut a calculation short
        RET
        ASSERT  END_VARS_AT = 149DH && NEW_EDIT_LINE = 14ADH && SET_MEM = 14BCH
