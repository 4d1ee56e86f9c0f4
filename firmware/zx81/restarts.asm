; Power-on, NEW, and the restarts but for the picture's.

        SECTION power_on AT 0000H
START:  OUT     (NMI_OFF),A
        LD      DE,8000H
        JP      start_below

; Stops with the report that follows the call. FF goes on at the next line.
        SECTION raising AT 0008H
ERROR_1:
        JR      ERROR_2

        SECTION raised AT 0056H
ERROR_2:
        POP     HL
        LD      A,(HL)
        LD      (ERR_NR),A
        LD      SP,(ERR_SP)
        CALL    SLOW_IF_WANTED
        JP      SET_MEM

        ALSO_AT 0010H, PRINT_A

; These two give the character at CH_ADD, and the next. They pass over spaces, and
; the second also over the cursor.
; Out: A, HL = CH_ADD, NZ. Keeps BC and DE.
        SECTION reading AT 0018H
GET_CHAR:
        LD      HL,(CH_ADD)
        LD      A,(HL)
        JR      not_a_space

no_room:                        ; it lies here to fill two spare bytes
        REPORT  "4"

NEXT_CHAR:
        CALL    step_on
not_a_space:
        OR      A
        RET     NZ
        JR      NEXT_CHAR
        ASSERT  NEXT_CHAR = 0020H

; Sets CH_ADD to HL + 1 or to HL, past the cursor.
; Out: A the character there.
        SECTION pointing AT 0049H
step_on:
        LD      HL,(CH_ADD)
STEP_TO:
        INC     HL
POINT_AT:
        LD      (CH_ADD),HL
        LD      A,(HL)
        CP      CURSOR
        RET     NZ
        JR      STEP_TO

        ALSO_AT 0028H, calculate

        SECTION just_return AT 002FH
nothing:
        RET
        JP      BC_SPACES       ; 0030

        ROUTINE do_new
        CALL    SET_FAST
start_anew:
        LD      DE,(RAMTOP)

; Clears the RAM from 4000 up to DE, or to where it ends or repeats.
start_below:
        LD      H,D
        LD      L,E
        LD      A,HIGH ERR_NR - 1
        DB      01H             ; LD BC,nn, which passes over the first store
.fill:  LD      (HL),1
        DEC     HL
        CP      H
        JR      NZ,.fill
.test:  INC     HL
        OR      A
        SBC     HL,DE
        ADD     HL,DE
        JR      Z,.top
        DEC     (HL)            ; a mirror has been here already
        JR      Z,.test
.top:   LD      (RAMTOP),HL
        DEC     HL
        LD      (HL),GOSUB_BOTTOM
        DEC     HL
        LD      SP,HL
        DEC     HL
        DEC     HL
        LD      (ERR_SP),HL

; Makes an empty BASIC in the cleared RAM, and starts the editor. The picture comes
; last, as it needs a display file, and as all else is quicker without it.
set_up: LD      IY,ERR_NR
        LD      A,HIGH EXPANDED_FROM - 1
        CP      (IY+LOW RAMTOP + 1)
        SBC     A,A
        AND     COLUMNS         ; a large RAM gets whole rows, as CLS would be slow to
        LD      E,A             ; widen them; their spaces are the zeros that are there
        LD      D,0
        LD      HL,PROGRAM
        LD      (D_FILE),HL
        LD      B,ROWS + 1
.row:   LD      (HL),NEWLINE    ; the file starts with one, and each row ends with one
        INC     HL
        LD      (VARS),HL
        ADD     HL,DE
        DJNZ    .row
        CALL    do_clear        ; which sets the pointers above VARS
        CALL    CLEAR_PRB
        IM      1               ; the end of each line of the picture calls 0038H
        LD      A,HIGH FONT     ; the ULA finds the characters' dots by I
        LD      I,A
        CALL    SLOW
        JP      list_and_edit

; Lets time pass, for DAWDLE. Each turn waits as many rounds as there are turns left,
; so one byte covers both short and long times: 6.5 B^2 + 35.5 B + 5 T.
; In: B the turns.  Out: B = 0. Keeps all else.
        ROUTINE idle
        PUSH    BC
        DJNZ    $
        POP     BC
        DJNZ    idle
        RET

; In: HL a table of words, A an index.  Out: DE that word.
        ROUTINE word_from
        LD      E,A
        LD      D,0
        ADD     HL,DE
        ADD     HL,DE
        LD      E,(HL)
        INC     HL
        LD      D,(HL)
        RET
