; The kit8 monitor for the LC 80.
;
; It fills two halves of 1 KB. The lower one is at 0000. The upper one is at
; 0800 on a board with two U505, and at 0400 in a 2716:
;
;     kit8 asm monitor.asm --machine lc80 -D UPPER_ROM=0400H -o monitor.bin
;
; Sections with AT are where the manual says they are. The assembler packs the
; others into the gaps. Times are in clock cycles, written t.

        IFNDEF UPPER_ROM
UPPER_ROM       EQU 0800H
        ENDIF

LOWER_ROM       EQU 0000H
HALF_SIZE       EQU 0400H

        REGION LOWER_ROM, LOWER_ROM + HALF_SIZE - 1
        REGION UPPER_ROM, UPPER_ROM + HALF_SIZE - 1
        GAPBYTE 0FFH            ; as in a blank EPROM

        INCLUDE "board.asm"
        INCLUDE "reset.asm"
        INCLUDE "commands.asm"
        INCLUDE "display.asm"
        INCLUDE "sound.asm"
        INCLUDE "tape.asm"
        INCLUDE "registers.asm"

; This byte makes all the bytes of both halves add up to 0, which reset checks.
        SECTION rom_checksum AT UPPER_ROM + HALF_SIZE - 1
        DB      LOW -(SUM(LOWER_ROM, LOWER_ROM + HALF_SIZE - 1) + SUM(UPPER_ROM, $ - 1))
