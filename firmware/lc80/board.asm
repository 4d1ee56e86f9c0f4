; The board's ports and keys, and the monitor's use of RAM.

CTC0            EQU 0ECH
SEGMENTS        EQU 0F4H        ; system PIO, port A: low lights a segment
DIGITS          EQU 0F5H        ; system PIO, port B: see the bits below
SEGMENTS_CONTROL EQU 0F6H
DIGITS_CONTROL  EQU 0F7H
KEY_ROWS        EQU 0F9H        ; user PIO, port B: bits 7 to 4, low for a key
KEY_ROWS_CONTROL EQU 0FBH

; The bits of DIGITS. Bits 2 to 7 select a digit and its keys, from the right.
TAPE_IN         EQU 00000001B
SPEAKER         EQU 00000010B   ; also the tape output; low lights the OUT lamp
RIGHT_DIGIT     EQU 00000100B
ALL_OFF         EQU 0FFH        ; for both ports

PIO_BIT_MODE    EQU 11001111B   ; the next byte has a 1 for each input

DIGIT_COUNT     EQU 6
POINT           EQU CHAR(".")

; What DAK1 returns for the keys that are no digits.
KEY_PLUS        EQU 10H
KEY_MINUS       EQU 11H
KEY_EX          EQU 12H
KEY_DAT         EQU 14H
KEY_ADR         EQU 19H
KEY_ST          EQU 1EH
KEY_LD          EQU 1FH

RAM             EQU 2000H
FITTED_RAM      EQU 0400H       ; every board has this much
LARGEST_RAM     EQU 1000H

RESTARTS        EQU 2300H       ; RST n goes on at RESTARTS + n
NMI_JUMP        EQU 2340H

; The register display and single step. Otherwise these are the user's.
        VARIABLES 22D8H
                DS 16           ; their stack
saved_pairs:    DS 2 * 10       ; AF BC DE HL AF' BC' DE' HL' IX IY
saved_sp:       DS 2
saved_pc:       DS 2
view_digits:    DS DIGIT_COUNT
        ASSERT $ == 2306H

        VARIABLES 23D0H
stack_bottom:   DS 26
stack_top:

tape_header:                    ; these are as they go on tape
file_name:      DS 2
file_start:     DS 2
file_end:       DS 2            ; the first address that is not saved
file_sum:       DS 1
HEADER_SIZE     EQU $ - tape_header

state:          DS 1            ; what the keys do now; see commands.asm
DATLED:         DS 2            ; the display, from the right: two data digits
ADRLED:         DS 4            ; and four address digits
        ASSERT DATLED == 23F2H

step_vector:    DS 2            ; the CTC needs a multiple of 8 here
address:        DS 2            ; the current address
keep_mask:      DS 1            ; 00 if the next digit starts its field afresh
view_state:     DS 1            ; see registers.asm
signature:      DS 2            ; tells RES from power-on
        ASSERT $ == RAM + FITTED_RAM
