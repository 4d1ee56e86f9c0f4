; A text that runs through the display. The smallest example, and one to change.
;
;     kit8 run lc80 examples/lc80/banner.asm

PACE    EQU     25              ; scans of 10.5 ms for each step

; TEXT lays its characters out from the last to the first, because DAK2 takes
; the rightmost digit from the lowest address. So the window moves down.
start:  LD      IX,text_end - 6
        LD      C,text_end - text - 6
.step:  LD      B,PACE
.show:  CALL    DAK2
        DJNZ    .show
        DEC     IX
        DEC     C
        JR      NZ,.step
        JR      start

text:   TEXT    "      8 bitS ArE PLEntY      "
text_end:
