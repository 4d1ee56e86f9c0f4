; Printing keywords, strings, whole numbers and lines of BASIC.

; Prints any code, a keyword with its spaces. Keeps DE and HL.
        SECTION printing_keywords AT 094BH
TOKENS: PUSH    AF
        CALL    TOKEN_ADD
        POP     AF
        PUSH    AF
        CP      T_OR
        JR      C,.text
        LD      A,(BC)
        CP      LETTER_A
        JR      C,.text
        LD      A,(FLAGS)
        CPL
        AND     1 << NO_SPACE
        CALL    NZ,print_space
.text:  LD      A,(BC)
        AND     3FH
        RST     10H
        LD      A,(BC)
        INC     BC
        RLA
        JR      NC,.text
        POP     BC
        JP      end_keyword

; In: B the keyword, A twice its last character. RND, INKEY$ and PI have no space.
        ROUTINE end_keyword
        RL      B
        RET     NC
        SRL     A
        CP      CHAR("$")
        JR      Z,space_for_keyword
        CP      LETTER_A
        RET     C
space_for_keyword:
        SET     NO_SPACE,(IY+LOW FLAGS)
print_space:
        XOR     A
        RST     10H
        RET

; In: A a keyword.  Out: BC its text. Keeps DE and HL.
        SECTION finding_keywords AT 0975H
TOKEN_ADD:
        PUSH    HL
        LD      HL,KEYWORDS
        SUB     T_QUOTES - 1
        JR      NC,.count
        SUB     40H             ; RND comes after COPY
        CP      64 + 3 + 1
        JR      NC,.found
.count: LD      B,A
.pass:  BIT     7,(HL)
        INC     HL
        JR      Z,.pass
        DJNZ    .pass
.found: LD      B,H
        LD      C,L
        POP     HL
        RET

; Prints the BC codes from DE.
        SECTION printing_strings AT 0B6BH
PRINT_STRING:
        LD      A,B
        OR      C
        RET     Z
        LD      A,(DE)
        INC     DE
        DEC     BC
        CP      T_QUOTES
        JR      NZ,.code
        LD      A,QUOTE
.code:  BIT     6,A
        JR      NZ,.keyword
        RST     10H
        JR      PRINT_STRING
.keyword:
        PUSH    BC
        CALL    TOKENS
        POP     BC
        JR      PRINT_STRING

; Prints BC, up to 9999. Keeps DE and HL.
        SECTION printing_integers AT 0A98H
OUT_NUM:
        PUSH    DE
        PUSH    HL
        LD      E,0FFH
        JR      print_bc

; Prints the line number at HL in four columns.  Out: HL + 1. Keeps DE.
        SECTION printing_line_numbers AT 0AA5H
OUT_NO: LD      B,(HL)
        INC     HL
        LD      C,(HL)
        PUSH    DE
        PUSH    HL
        LD      E,0
print_bc:
        LD      H,B
        LD      L,C
        LD      BC,-1000
        CALL    OUT_DIGIT
        LD      BC,-100
        CALL    OUT_DIGIT
        LD      C,LOW -10
        CALL    OUT_DIGIT
        LD      A,L
        CALL    OUT_CODE
        POP     HL
        POP     DE
        RET

; Lists the line at HL, and notes it in DEST. At the program's end it returns to
; its caller's caller.
; Out: HL after the line's first NEWLINE.
        SECTION listing AT 0745H
OUT_LINE:
        LD      A,(HL)
        CP      NO_LINE
        POP     BC
        RET     NC
        PUSH    BC
        LD      (DEST),HL
        CALL    OUT_NO
        LD      A,(E_PPC)
        XOR     (HL)
        LD      B,A
        DEC     HL
        LD      A,(E_PPC + 1)
        XOR     (HL)
        OR      B
        LD      A,CHAR("%>")
        JR      Z,.mark
        XOR     A
.mark:  RST     10H
        LD      DE,4
        ADD     HL,DE

; Lists the text at HL, with the cursor and the syntax marker. It goes by CH_ADD,
; since the edit line moves when the display file grows.
list_text:
        SET     NO_SPACE,(IY+LOW FLAGS)
.next:  LD      (CH_ADD),HL
        LD      DE,(X_PTR)
        OR      A
        SBC     HL,DE
        LD      A,CHAR("%S")
        CALL    Z,print_quietly
        LD      HL,(CH_ADD)
        LD      A,(HL)
        INC     HL
        CP      NEWLINE
        JP      Z,PRINT_A
        LD      DE,1 + NUMBER_SIZE
        CP      HIDDEN_NUMBER
        CALL    NZ,list_code
        LD      HL,(CH_ADD)
        ADD     HL,DE
        JR      .next

; In: A.  Out: E = 1.
        ROUTINE list_code
        LD      E,1
        BIT     6,A
        JP      Z,PRINT_A
        CP      CURSOR
        JP      NZ,TOKENS
        LD      A,(MODE)
        DEC     A
        LD      A,CHAR("%F")
        JR      Z,.show
        LD      A,CHAR("%G")
        JP      P,.show
        LD      A,CHAR("%K")
        BIT     LETTER_MODE,(IY+LOW FLAGS)
        JR      Z,.show
        INC     A
.show:  JP      print_quietly

; In: BC a line number.
        ROUTINE do_llist
        SET     TO_PRINTER,(IY+LOW FLAGS)
do_list:
        LD      (E_PPC),BC
        LD      H,B
        LD      L,C
list_from:
        CALL    LINE_ADDR
.next:  CALL    OUT_LINE
        JR      .next
