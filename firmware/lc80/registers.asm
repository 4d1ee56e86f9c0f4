; The register display and single step. Each is an NMI routine, which the user
; chooses with a jump at NMI_JUMP.

; view_state
VIEW_PAIR       EQU 00001111B   ; the pair last shown, from AF = 0
STEPPING_BIT    EQU 6
VIEW_OPEN_BIT   EQU 7

PAIR_COUNT      EQU 12
PC_PAIR         EQU 11

CTC_TIMER       EQU 10000101B   ; interrupt, clock / 16, a constant follows
CTC_STOP        EQU 00000011B

; An NMI while the display is open would save the monitor's registers over the
; program's, so it is passed over. Goes on with the program's AF on the stack.
UNLESS_OPEN MACRO
        PUSH    AF
        LD      A,(view_state)
        BIT     VIEW_OPEN_BIT,A
        JP      NZ,ignore_nmi
        ENDM

; Stops the program and shows its registers.
        SECTION register_entry AT UPPER_ROM + 290H
REGISTERS:
        UNLESS_OPEN
        RES     STEPPING_BIT,A
; The program's AF and PC are on its stack. A: the new view_state.
freeze: SET     VIEW_OPEN_BIT,A
        LD      (view_state),A
        POP     AF
        EX      (SP),HL
        LD      (saved_pc),HL
        POP     HL
        LD      (saved_sp),SP
        LD      SP,saved_sp     ; pushing fills saved_pairs from the top,
        PUSH    IY              ; and leaves SP on a stack of our own
        PUSH    IX
        EXX
        EX      AF,AF'
        PUSH    HL
        PUSH    DE
        PUSH    BC
        PUSH    AF
        EXX
        EX      AF,AF'
        PUSH    HL
        PUSH    DE
        PUSH    BC
        PUSH    AF
        JP      show_pair

ignore_nmi:
        POP     AF
        RETN

; Runs the instruction at the current address, and shows PC.
        SECTION step_entry AT UPPER_ROM + 390H
STEP:   UNLESS_OPEN
        LD      A,1 << STEPPING_BIT | PC_PAIR
        LD      (view_state),A
        LD      HL,step_done
        LD      (step_vector),HL
        LD      A,HIGH step_vector
        LD      I,A
        IM      2
        LD      A,LOW step_vector
        OUT     (CTC0),A
        LD      IX,DATLED       ; IX and the stack are as after EX
        LD      SP,stack_top
        LD      HL,await_command
        PUSH    HL
        LD      HL,(address)
        PUSH    HL
        PUSH    AF

; Returns to the program with a timer that interrupts its first instruction.
; The timer runs out 33 t after its OUT. The RET ends at 31 t, too soon for it,
; and the shortest instruction at 35 t.
take_step:
        LD      A,CTC_TIMER
        OUT     (CTC0),A
        LD      A,2
        OUT     (CTC0),A
        LD      A,0             ;  7 t
        POP     AF              ; 10 t
        EI                      ;  4 t
        RET                     ; 10 t

step_done:
        PUSH    AF
        LD      A,CTC_STOP
        OUT     (CTC0),A
        CALL    .release
        LD      A,(view_state)
        JP      freeze
.release:
        RETI                    ; the CTC stays in service until it sees this

        SECTION register_keys
; A: the pair to show, which may be one beyond either end of the ring.
select_pair:
        CP      PAIR_COUNT
        JR      C,.keep
        LD      A,0
        JR      Z,.keep
        LD      A,PAIR_COUNT - 1
.keep:  LD      HL,view_state
        XOR     (HL)
        AND     VIEW_PAIR
        XOR     (HL)
        LD      (HL),A
show_pair:
        LD      HL,saved_pairs
        CALL    add_pair
        LD      E,(HL)
        INC     HL
        LD      D,(HL)
        LD      C,0
; DE: the value shown. C: 1 while it is an edit that EX has not stored.
.name:  LD      HL,pair_names
        CALL    add_pair
        LD      A,(HL)
        INC     HL
        LD      H,(HL)
        LD      L,A
        LD      (view_digits),HL
.value: LD      HL,view_digits + 2
        CALL    write_word
        LD      HL,view_digits + 2
        LD      B,4
        BIT     0,C
        CALL    NZ,add_points

.key:   LD      IX,view_digits
        CALL    DAK1
        CP      10H
        JR      C,.digit
        CP      KEY_ADR
        JR      Z,resume
        CP      KEY_DAT
        JR      Z,.show_pc
        CP      KEY_EX
        JR      Z,.store
        JR      NC,.key         ; ST and LD
        LD      B,A
        LD      A,(view_state)
        AND     VIEW_PAIR
        INC     A
        BIT     0,B             ; KEY_PLUS is even and KEY_MINUS odd
        JR      Z,select_pair
        SUB     2
        JR      select_pair

.digit: EX      DE,HL
        REPT 4
        ADD     HL,HL
        ENDR
        OR      L
        LD      L,A
        EX      DE,HL
        LD      C,1
        JR      .name

.store: BIT     0,C
        JR      Z,show_pair
        LD      HL,saved_pairs
        CALL    add_pair
        LD      (HL),E
        INC     HL
        LD      (HL),D
        JR      show_pair

.show_pc:
        LD      DE,(saved_pc)
        LD      A,(DE)
        LD      HL,view_digits
        CALL    TWOSEG
        LD      C,0
        JR      .value

resume: POP     AF
        POP     BC
        POP     DE
        POP     HL
        EXX
        EX      AF,AF'
        POP     AF
        POP     BC
        POP     DE
        POP     HL
        EXX
        EX      AF,AF'
        POP     IX
        POP     IY
        LD      SP,(saved_sp)
        PUSH    HL
        LD      HL,(saved_pc)
        EX      (SP),HL
        PUSH    AF
        LD      A,(view_state)
        RES     VIEW_OPEN_BIT,A
        LD      (view_state),A
        BIT     STEPPING_BIT,A
        JP      NZ,take_step
        POP     AF
        RETN

; In: HL a table of words.  Out: HL the entry of the pair shown.  Changes: AF.
        SECTION add_pair
add_pair:
        LD      A,(view_state)
        AND     VIEW_PAIR
        ADD     A,A
        ADD     A,L
        LD      L,A
        RET     NC
        INC     H
        RET

        SECTION pair_names
pair_names:
        TEXT    "AF", "bC", "dE", "HL", "A.F.", "b.C.", "d.E.", "H.L."
        TEXT    "iX", "iY", "SP", "PC"
