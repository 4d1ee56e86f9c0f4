; The kit8 EPROM for MIKRO-DASK, 2 KB at F800.
;
;     kit8 asm eprom.asm --machine mikro-dask -o eprom.bin
;
; Each program is at the address that the book gives it. The names of the
; decoder's lines, such as DISPLAY0 and PORT, come with --machine.

        REGION  $F800, $FFFF
        GAPBYTE $FF             ; as in a blank EPROM

        INCLUDE "monitor.asm"
        INCLUDE "pauses.asm"
        INCLUDE "programs.asm"
        INCLUDE "demos.asm"

; Where the CPU goes. The two interrupt routines are the user's to write.
        SECTION vectors AT $FFFA
        DW      NMI_ROUTINE
        DW      MONITOR
        DW      IRQ_ROUTINE
