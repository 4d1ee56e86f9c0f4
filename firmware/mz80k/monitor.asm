; The kit8 monitor for the Sharp MZ-80K. It has the entry points and the work
; area that programs for the monitor SP-1002 count on.
;
;     kit8 asm monitor.asm --machine mz80k -o monitor.bin
;
; Sections with AT are where programs call them. The assembler packs the others
; into the gaps. Times are in clock cycles, written t; 2000 t are 1 ms.
; No routine touches IX, IY or the second set of registers.

        REGION  0000H, 0FFFH
        GAPBYTE 0FFH            ; as in a blank EPROM

        INCLUDE "board.asm"
        INCLUDE "start.asm"
        INCLUDE "commands.asm"
        INCLUDE "print.asm"
        INCLUDE "screen.asm"
        INCLUDE "codes.asm"
        INCLUDE "keyboard.asm"
        INCLUDE "line.asm"
        INCLUDE "numbers.asm"
        INCLUDE "sound.asm"
        INCLUDE "clock.asm"
        INCLUDE "tape.asm"
        INCLUDE "pulses.asm"

; Programs tell the MZ-80K from its successors by these bytes.
        ASSERT  SUM(0A44H, 0A44H) = 3EH && SUM(007EH, 007EH) != 71H
        ASSERT  SUM(00BBH, 00BBH) != 0CDH && SUM(00BBH, 00BBH) != 1AH
