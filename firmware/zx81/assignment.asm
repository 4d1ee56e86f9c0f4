; LET and DIM.

; Reads what is assigned to, and notes it in FLAGX, DEST and STRLEN. A number that
; is new, and a whole string, go by their name; all else is written in place.
        ROUTINE take_target
        RST     18H
        LD      (DEST),HL
        CALL    LOOK_VARS
        LD      A,(FLAGS)
        AND     1 << NUMERIC
        LD      (FLAGX),A
        LD      A,(HL)
        CP      END_OF_VARS
        JR      Z,.may_be_new
        AND     KIND_BITS
        CP      STRING_KIND
        JR      NZ,.in_place
.may_be_new:
        LD      DE,(CH_ADD)
        LD      A,(DE)
        CP      CHAR("(")
        JR      Z,.in_place
        INC     (IY+LOW FLAGX)  ; BY_NAME
        RET
.in_place:
        CALL    reach_value
        CALL    only_if_running
        EX      DE,HL
        BIT     NUMERIC,(IY+LOW FLAGX)
        CALL    Z,STK_FETCH
        LD      (DEST),DE
        LD      (STRLEN),BC
        RET

        ROUTINE do_let
        CALL    take_target
        LD      C,CHAR("=")
        CALL    expect
        CALL    value_for_target
        CALL    finish_check
; Unstacks the value to the target.
assign: LD      HL,(DEST)
        LD      A,(FLAGX)
        RRA
        JP      C,assign_by_name
        BIT     NUMERIC,(IY+LOW FLAGX)
        JP      NZ,pop_number_to

; The string is first cut and copied, as it may overlap its target.
        CALL    STK_FETCH
        LD      HL,(STRLEN)
        OR      A
        SBC     HL,BC
        JR      NC,.fits
        LD      BC,(STRLEN)
        LD      HL,0
.fits:  PUSH    HL              ; the spaces to add
        CALL    copy_to_work_space
        EX      DE,HL
        LD      DE,(DEST)
        CALL    copy_any
        POP     BC
; Writes BC zeros, which are also spaces, from DE.
fill_with_zeros:
        LD      A,B
        OR      C
        RET     Z
        XOR     A
        LD      (DE),A
        INC     DE
        DEC     BC
        JR      fill_with_zeros

; As LDIR, but BC may be 0.
        ROUTINE copy_any
        LD      A,B
        OR      C
        RET     Z
        LDIR
        RET

; In: HL the name.
        ROUTINE assign_by_name
        LD      (CH_ADD),HL
        CALL    LOOK_VARS
        BIT     SCALAR,C
        JR      Z,assign_string
        PUSH    BC
        LD      A,B
        ADD     A,NUMBER_SIZE
        LD      C,A
        LD      B,0
        RL      B
        CALL    MAKE_ROOM
        POP     BC
        INC     HL
        LD      (HL),C
        EX      DE,HL
        LD      HL,(DEST)
        LD      (CH_ADD),HL
        JR      .count
.letter:
        RST     20H
        INC     DE
        LD      (DE),A
.count: DJNZ    .letter
        EX      DE,HL
        LD      A,C
        AND     80H             ; a long name's last character has this too
        OR      (HL)
        LD      (HL),A
        INC     HL
; Unstacks a number to HL.  Out: DE after it.
pop_number_to:
        PUSH    HL
        CALL    STK_FETCH
        POP     DE
        LD      BC,NUMBER_SIZE
        LDIR
        RET

; Adds the new string, and then removes the old one.
; In: as from LOOK_VARS.
assign_string:
        PUSH    AF
        PUSH    HL
        LD      (IY+LOW STRLEN),C
        CALL    STK_FETCH
        LD      (X_PTR),DE      ; which follows the text if it moves
        CALL    add_variable
        LD      HL,(X_PTR)
        CALL    copy_any
        POP     HL
        POP     AF
        RET     C
        JP      remove_one

; Adds a string or an array whose first byte is in STRLEN.
; In: BC the length of its contents, which it keeps.  Out: DE their place.
add_variable:
        PUSH    BC
        INC     BC
        INC     BC
        INC     BC
        LD      HL,(E_LINE)
        DEC     HL
        CALL    MAKE_ROOM
        POP     BC
        INC     HL
        LD      A,(STRLEN)
        LD      (HL),A
        JP      put_word_after

; The sizes wait on the machine stack until the array is made.
        ROUTINE do_dim
        CALL    LOOK_VARS
        PUSH    AF
        LD      A,C
        OR      ARRAY_KIND
        LD      (STRLEN),A
        BIT     SCALAR,A
        EX      DE,HL
        JR      NZ,.wrong
        RST     18H
        CP      CHAR("(")
.wrong: JP      NZ,nonsense
        POP     AF
        CALL    is_running
        JR      NZ,.run
        CALL    check_subscripts.number
        JP      expect_end
.run:   EX      DE,HL
        CALL    NC,remove_one
        LD      DE,1            ; bytes so far
        LD      (IY+LOW STRLEN + 1),D
        BIT     NUMERIC,(IY+LOW FLAGS)
        JR      Z,read_sizes
        LD      E,NUMBER_SIZE
; In: DE the bytes that the array takes with the sizes read so far.
read_sizes:
        PUSH    DE
        CALL    next_whole_expression
        POP     DE
        PUSH    BC
        DEC     BC
        LD      A,B
        CP      HIGH 16384
        JP      NC,wrong_subscript
        LD      H,D
        LD      L,E
        CALL    add_product
        EX      DE,HL
        INC     (IY+LOW STRLEN + 1)
        RST     18H
        CP      CHAR(",")
        JR      Z,read_sizes
        LD      L,(IY+LOW STRLEN + 1)
        LD      H,0
        ADD     HL,HL
        INC     HL
        PUSH    HL              ; the bytes of the dimensions and their number
        ADD     HL,DE
        JP      C,no_room
        LD      B,H
        LD      C,L
        CALL    TEST_ROOM
        CALL    add_variable
        PUSH    DE
        CALL    fill_with_zeros
        POP     HL
        LD      B,(IY+LOW STRLEN + 1)
        LD      (HL),B
        POP     DE
        ADD     HL,DE
.size:  POP     DE
        DEC     HL
        LD      (HL),D
        DEC     HL
        LD      (HL),E
        DJNZ    .size
        RET
