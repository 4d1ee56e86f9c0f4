; kit8 BASIC for the ZX81.
;
;     kit8 asm basic.asm --machine zx81 -o basic.bin
;
; Sections with AT, and the jumps that ALSO_AT makes, are where programs call
; them; their names are in capitals. The assembler packs the other routines into
; the gaps, so a relative jump never leaves its section. Routines that share a
; section do so to save bytes.
;
; Unless its header says otherwise, a routine counts on IY = 4000H and may change
; AF, BC, DE and HL. Only the calculator uses the second set, and only the picture
; IX and AF'. "The stack" is the calculator's. T is a clock cycle.

        REGION  0000H, 1DFEH
        GAPBYTE 0FFH            ; as in a blank EPROM

        INCLUDE "names.asm"
        INCLUDE "restarts.asm"
        INCLUDE "picture.asm"
        INCLUDE "keys.asm"
        INCLUDE "memory.asm"
        INCLUDE "screen.asm"
        INCLUDE "text.asm"
        INCLUDE "editor.asm"
        INCLUDE "lines.asm"
        INCLUDE "run.asm"
        INCLUDE "statements.asm"
        INCLUDE "expression.asm"
        INCLUDE "variables.asm"
        INCLUDE "assignment.asm"
        INCLUDE "tape.asm"
        INCLUDE "printer.asm"
        INCLUDE "calculator.asm"
        INCLUDE "stack.asm"
        INCLUDE "arithmetic.asm"
        INCLUDE "functions.asm"
        INCLUDE "decimal.asm"
        INCLUDE "strings.asm"
        INCLUDE "font.asm"

; By these bytes programs tell this ROM from Sinclair's first, and from a ZXpand's.
        ASSERT  SUM(0036H, 0036H) != 84H && SUM(0EEFH, 0EEFH) != 21H
        ASSERT  SUM(0F2BH, 0F2BH) = 0FDH && SUM(1DFFH, 1DFFH) >= 80H
