; Names for the system variables, the ports and the codes.

        VARIABLES 4000H
ERR_NR:         DS 1            ; the report less 1
FLAGS:          DS 1
NO_SPACE        EQU 0           ; a keyword needs no space before it
TO_PRINTER      EQU 1
LETTER_MODE     EQU 2           ; the cursor is L, not K
IN_LOWER        EQU 3           ; printing may use the lower screen
WIDE            EQU 4           ; see calculator.asm
NUMERIC         EQU 6           ; the last operand was a number
RUNNING         EQU 7           ; not just checking
ERR_SP:         DS 2
RAMTOP:         DS 2
MODE:           DS 1
FUNCTION_MODE   EQU 1
GRAPHICS_MODE   EQU 4
PPC:            DS 2
COMMAND_LINE    EQU 0FFFEH      ; PPC while a command runs
VERSN:          DS 1            ; the first byte that is saved
E_PPC:          DS 2
; From here to STKEND, each pointer follows what it points to when that moves.
D_FILE:         DS 2
DF_CC:          DS 2
VARS:           DS 2
DEST:           DS 2
E_LINE:         DS 2
CH_ADD:         DS 2
X_PTR:          DS 2
STKBOT:         DS 2
STKEND:         DS 2
BERG:           DS 1
MEM:            DS 2
                DS 1
DF_SZ:          DS 1
S_TOP:          DS 2
LAST_K:         DS 2
DEBOUNCE:       DS 1
MARGIN:         DS 1
NXTLIN:         DS 2
OLDPPC:         DS 2
FLAGX:          DS 1
BY_NAME         EQU 0           ; DEST is the target's name, not its value
IN_INPUT        EQU 5           ; and bit NUMERIC is the target's type
STRLEN:         DS 2
T_ADDR:         DS 2            ; tells PLOT from UNPLOT; the editor borrows it
SEED:           DS 2
FRAMES:         DS 2
COORDS:         DS 2
PR_CC:          DS 1
S_POSN:         DS 2            ; 33 - column, 24 - row
CDFLAG:         DS 1
KEY_WAITS       EQU 0
WANTS_SLOW      EQU 6
IS_SLOW         EQU 7
PRBUFF:         DS 33
MEMBOT:         DS 30
                DS 2
PROGRAM:
        ASSERT  PROGRAM = 16509

; Ports. The first two take any byte.
NMI_OFF         EQU 0FDH
NMI_ON          EQU 0FEH
KEY_PORT        EQU 0FEH        ; reading it also starts VSYNC, if the NMI is off
SYNC_OFF        EQU 0FFH
PRINTER         EQU 0FBH
SPACE_ROW       EQU 7FH

ROWS            EQU 24
COLUMNS         EQU 32
LOWER_ROWS      EQU 2           ; a blank row, and one for the edit line
FIRST_COLUMN    EQU COLUMNS + 1 ; as S_POSN has it
NO_LINE         EQU 40H         ; a line's first byte is below this
END_OF_VARS     EQU 80H
INVERSE         EQU 80H
QUOTE           EQU 0BH
DIGIT_0         EQU CHAR("0")
LETTER_A        EQU CHAR("A")
NEWLINE         EQU 76H
HIDDEN_NUMBER   EQU 7EH         ; five bytes follow
CURSOR          EQU 7FH
OUT_OF_MEMORY   EQU 4           ; the report

K_UP            EQU 70H
K_GRAPHICS      EQU 74H
K_RUBOUT        EQU 77H
K_NOTHING       EQU 78H
K_FUNCTION      EQU 79H

T_RND           EQU 40H
T_QUOTES        EQU 0C0H
T_AT            EQU 0C1H
T_TAB           EQU 0C2H
T_CODE          EQU 0C4H
T_NOT           EQU 0D7H
T_POWER         EQU 0D8H
T_OR            EQU 0D9H
T_THEN          EQU 0DEH
T_TO            EQU 0DFH
T_STEP          EQU 0E0H
T_LPRINT        EQU 0E1H
T_STOP          EQU 0E3H
T_NEXT          EQU 0F3H
T_COPY          EQU 0FFH

; Starts a routine that may go anywhere.
ROUTINE MACRO   name
        SECTION name
name:
        ENDM

; The address at which programs call a routine that lies elsewhere.
ALSO_AT MACRO   address, target
        ORG     address
        JP      target
        ENDM

; Stops with a report, given as its character.
REPORT  MACRO   code
        RST     08H
        DB      CHAR(code) - DIGIT_0 - 1
        ENDM

; Games were timed with Sinclair's BASIC, so this one idles where that took longer.
; The macro finds the most turns of `idle` that fit into `cycles`, which may be
; from 70 to 430000. Changes: B.
DAWDLE  MACRO   cycles
dawdle_turns = 0
        REPT    256, turn
        IF      (13 * turn + 71) * turn / 2 + 29 <= (cycles)
dawdle_turns = turn
        ENDIF
        ENDR
        LD      B,dawdle_turns
        CALL    idle
        ENDM
